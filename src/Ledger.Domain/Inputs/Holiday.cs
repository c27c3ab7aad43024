namespace Ledger.Domain.Inputs;

/// <summary>A bank holiday of an area or a bidding zone (Allocation, Art. 7(4)).</summary>
public sealed record Holiday(Area Area, LocalDate Date, string Name)
{
    internal static string KeyOf(Area area, LocalDate date) => $"{area} {date.Iso()}";

    internal static Holiday From(Cells row) => new(row.ReadArea("area"), row.ReadDay("date"), row["holiday"]);
}

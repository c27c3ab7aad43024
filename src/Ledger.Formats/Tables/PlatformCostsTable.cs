using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the costs of the platform, and who paid each.</summary>
internal sealed class PlatformCostsTable()
    : FactTable(
        FactTables.PlatformCosts,
        required:
        [
            new("id", "EXAMPLE-1", IsFreeText: true),
            new("date", "2025-06-02"),
            new("kind", "operating"),
            new("paid_by", "RTE"),
            new("amount_eur", "8000"),
        ],
        optional: [new("region", IsFreeText: true), new("period_from"), new("period_to")]
    )
{
    protected override FactLine? Read(Sheet row)
    {
        var (from, to) = (row["period_from"], row["period_to"]);
        var line = Line(row["amount_eur"], row["id"].Code(), DayRange.All, () =>
            Cells.Of(
                ("id", row["id"].Code()),
                ("date", row["date"].MarketDate().Iso()),
                ("kind", row["kind"].OneOf("establishing", "operating", "study")),
                ("paid_by", row["paid_by"].Party().Code),
                ("amount_eur", row["amount_eur"].Number(Bounds.Payment))
            )
        );
        if (line?.Cells is not null)
            CheckPeriod(from, to);
        return WithOptional(
            line,
            new(row["region"], cell => cell.Name()),
            new(from, cell => cell.MarketDate().Iso()),
            new(to, cell => cell.MarketDate().Iso())
        );
    }

    /// <summary>The two ends are given, kept or cleared together, so no correction can leave half a period.</summary>
    private static void CheckPeriod(Cell from, Cell to)
    {
        if (from.IsEmpty != to.IsEmpty || from.IsVoid != to.IsVoid)
            throw (from.IsEmpty ? from : to).Fault(new BillPeriodIncomplete());
        if (!from.IsEmpty && !from.IsVoid && from.MarketDate() > to.MarketDate())
            throw to.Fault(new BillPeriodRunsBackwards());
    }
}

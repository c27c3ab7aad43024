namespace Ledger.Domain.Inputs;

/// <summary>A bid of balancing energy for one period. The same id comes back period after period.</summary>
/// <param name="PriceMicros">
/// It is in millionths of a euro per MWh, and null if the bid names no price for this period.
/// </param>
public sealed record EnergyBid(
    string Id,
    Product Product,
    Area Area,
    Direction Direction,
    Interval Span,
    long MwMicros,
    long? PriceMicros
) : ITimedInput
{
    internal static EnergyBid From(Cells row) =>
        new(
            row["id"],
            row.ReadProduct(),
            row.ReadArea("area"),
            row.ReadDirection(),
            FactTables.GivenInterval(row),
            row.ReadMicros("mw"),
            row.MicrosOf("price")
        );
}

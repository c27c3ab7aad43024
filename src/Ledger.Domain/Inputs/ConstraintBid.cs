namespace Ledger.Domain.Inputs;

/// <summary>A bid that a platform selected for system constraints.</summary>
/// <param name="Interval">This part of the bid's time lies in the day.</param>
/// <param name="BidPrice">The provider asked for this price, in EUR/MWh.</param>
public sealed record ConstraintBid(
    string Id,
    Product Product,
    Area Area,
    Direction Direction,
    DayInterval Interval,
    Fraction Mw,
    Fraction BidPrice
) : ITimedInput
{
    internal static ConstraintBid From(Cells row, MarketDay day) =>
        new(
            row["id"],
            row.ReadProduct(),
            row.ReadArea("area"),
            row.ReadDirection(),
            day.Clip(FactTables.GivenInterval(row)),
            row.ReadExact("mw"),
            row.ReadExact("bid_price")
        );
}

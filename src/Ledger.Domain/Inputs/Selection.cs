namespace Ledger.Domain.Inputs;

/// <summary>The power that a platform selected of an energy bid.</summary>
/// <param name="Interval">
/// This part of the delivery lies in the day. It is empty if only the window of a direct activation does.
/// </param>
/// <param name="ActivatedAt">Only a direct activation has this time.</param>
public sealed record Selection(string BidId, DayInterval Interval, long MwMicros, Instant? ActivatedAt) : ITimedInput
{
    internal static Selection From(Cells row, MarketDay day) =>
        new(
            row["id"],
            day.Clip(FactTables.GivenInterval(row)),
            row.ReadMicros("mw"),
            row.FindInstantIn("activated_at")
        );
}

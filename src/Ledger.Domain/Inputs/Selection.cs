namespace Ledger.Domain.Inputs;

/// <summary>The power that a platform selected of an energy bid.</summary>
/// <param name="Interval">
/// This part of the delivery lies in the day. It is empty if only the window of a direct activation does.
/// </param>
/// <param name="ActivatedAt">Only a direct activation has this time.</param>
public sealed record Selection(string BidId, DayInterval Interval, long MwMicros, Instant? ActivatedAt) : ITimedInput
{
    /// <summary>Gets the time at which the delivery starts, which may lie before the day.</summary>
    public Instant Start { get; private init; }

    /// <summary>Gets the key under which the row is recorded.</summary>
    public string Key => KeyOf(BidId, Start, ActivatedAt);

    /// <summary>A row replaces the one with its bid, start and time of activation.</summary>
    public static string KeyOf(string bidId, Instant start, Instant? activatedAt) =>
        $"{FactTables.PeriodKey(bidId, start.Iso())} {activatedAt?.Iso()}".TrimEnd();

    internal static Selection From(Cells row, MarketDay day) =>
        new(row["id"], day.Clip(FactTables.GivenInterval(row)), row.ReadMicros("mw"), row.FindInstantIn("activated_at"))
        {
            Start = row.ReadInstant("start"),
        };
}

namespace Ledger.Domain.Inputs;

/// <summary>The moment at which the netted volumes of some time were published (Netting, Art. 3(10)).</summary>
/// <param name="Interval">This part of that time lies in the day.</param>
public sealed record NettingPublication(DayInterval Interval, Instant PublishedAt) : ITimedInput
{
    internal static NettingPublication From(Cells row, MarketDay day) =>
        new(day.Clip(FactTables.GivenInterval(row)), row.ReadInstant("published_at"));
}

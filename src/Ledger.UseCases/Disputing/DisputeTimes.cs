using Ledger.Evidence.Log;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Disputing;

/// <summary>Tells on which day deadlines are judged.</summary>
public static class DisputeTimes
{
    public static LocalDate Today() => MarketTime.DayOf(SystemClock.Instance.GetCurrentInstant());

    /// <summary>Gives the day of the moment that a report is asked for. The log's last event stands for the present.</summary>
    public static async Task<LocalDate> DayOfAsync(AsOf? asOf, Snapshot snapshot, LedgerSession session)
    {
        if (asOf is AsOf.Time time)
            return MarketTime.DayOf(time.Value);

        var isPast =
            asOf is not null
            && snapshot.Position < (await session.Ledger.Log.ResolveAsync(null, session.Cancellation)).Position;
        return isPast && snapshot.At.Time is { } then ? MarketTime.DayOf(then) : Today();
    }
}

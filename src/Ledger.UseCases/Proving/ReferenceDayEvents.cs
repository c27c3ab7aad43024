using Ledger.Evidence.Log;
using Ledger.UseCases.Allocating;

namespace Ledger.UseCases.Proving;

/// <summary>Finds the shadow prices outside a pack's period from which its allocations were forecast.</summary>
internal static class ReferenceDayEvents
{
    /// <summary>Gives the positions of their blocks, and of the imports and withdrawals of those blocks.</summary>
    public static async Task<List<long>> FindAsync(Snapshot snapshot, DayRange period)
    {
        var limits = await snapshot.ReadAsync<SeriesRecorded>(
            snapshot.InForce.Only([SeriesKind.FallbackCapacity], []) with
            {
                Days = period,
            }
        );
        var dates = limits
            .GroupBy(block => block.Event.Day.Date, block => block.Event)
            .SelectMany(day => AllocationEvents.ReferenceDates(new(new(day.Key), day, new([]), snapshot.Reference)))
            .Where(date => !period.Contains(date));
        List<Header> headers = [];
        foreach (var days in DayRange.Covering(dates))
            headers.AddRange(await snapshot.HeadersAsync(AllocationEvents.OfReferenceDays(snapshot, days)));
        if (headers.Count == 0)
            return [];

        List<long> commits = [.. headers.Select(header => header.CommitEnd).Distinct()];
        headers.AddRange(
            await snapshot.HeadersAsync(snapshot.Everything.Of<ImportRecorded>() with { Commits = commits })
        );
        headers.AddRange(
            snapshot.Withdrawals.Where(found => commits.Contains(found.Event.Through)).Select(found => found.Header)
        );
        return [.. headers.Where(header => header.Days?.Overlaps(period) != true).Select(header => header.Position)];
    }
}

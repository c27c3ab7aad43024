using Ledger.Evidence.Log;
using Ledger.Formats.Importing;

namespace Ledger.UseCases.Plausibility;

/// <summary>Tells how large an import's series were on a few recorded days nearby, and how large their borders are.</summary>
internal sealed class SeriesHistory
{
    private const int WindowDays = 45;
    private const int MostDaysRead = 10;
    private const int EnoughDays = 3;
    private const int EnoughValues = 1_000;
    private const int CapacityWindowDays = 7;

    private readonly Dictionary<SeriesKey, List<RecordedSize>> _sizes = [];
    private readonly Dictionary<Route, decimal> _capacitiesMw = [];

    /// <summary>Gives the sizes on the nearest days. The import's own days count only if the series has no others.</summary>
    public IReadOnlyList<RecordedSize> Of(SeriesKey key) => _sizes.GetValueOrDefault(key) ?? [];

    /// <summary>Gives the highest capacity of a border in either direction, if this direction has any.</summary>
    public decimal? CapacityMw(Route route) =>
        _capacitiesMw.TryGetValue(route, out var mw)
            ? Math.Max(mw, _capacitiesMw.GetValueOrDefault(route.Reversed))
            : null;

    public static async Task<SeriesHistory> ReadAsync(Snapshot snapshot, List<BlockSummary> blocks)
    {
        var history = new SeriesHistory();
        foreach (var block in blocks)
            history.NoteCapacity(block.Key, block.Size);
        if (DayRange.Around(blocks.Select(block => DayRange.Of(block.Day))) is not { } period)
            return history;

        var inForce = snapshot.InForce.Of<SeriesRecorded>();
        var recorded = await snapshot.LatestAsync(inForce with { Days = Widened(period, WindowDays) });
        if (recorded.Count == 0)
            return history;

        var own = blocks.Select(block => block.Day).ToHashSet();
        var nearest = recorded
            .Select(change => change.Days.First)
            .OrderBy(day => DistantDates.DaysBetween(DayRange.Of(day), period))
            .ThenBy(day => day)
            .ToList();
        var keys = blocks
            .Where(block => block.Size is not null && UnusualValues.AreJudged(block.Key))
            .Select(block => block.Key)
            .ToHashSet();
        await history.ReadDaysAsync(snapshot, [.. keys], nearest.Where(day => !own.Contains(day)).Take(MostDaysRead));
        keys.ExceptWith(history._sizes.Keys);
        await history.ReadDaysAsync(snapshot, keys, nearest.Where(own.Contains).Take(EnoughDays));

        if (blocks.Exists(block => block.Key.Kind == SeriesKind.Flow))
        {
            var capacities = inForce.Only([SeriesKind.Capacity], []) with
            {
                Days = Widened(period, CapacityWindowDays),
            };
            await foreach (var block in snapshot.Log.ReadAsync<SeriesRecorded>(capacities, snapshot.Cancellation))
                history.NoteCapacity(block.Event.Key, Magnitude.Of(block.Event.Steps.Merged));
        }
        return history;
    }

    private static DayRange Widened(DayRange period, int days) =>
        new(period.First.PlusDays(-days), period.Last.PlusDays(days));

    private void NoteCapacity(SeriesKey key, Magnitude? size)
    {
        if (key.Kind == SeriesKind.Capacity && key.Route is { } route && size is not null)
            _capacitiesMw[route] = Math.Max(size.Peak, _capacitiesMw.GetValueOrDefault(route));
    }

    /// <summary>Reads day after day, and only the series of which too little is known yet.</summary>
    private async Task ReadDaysAsync(Snapshot snapshot, HashSet<SeriesKey> wanted, IEnumerable<LocalDate> days)
    {
        foreach (var day in days.TakeWhile(_ => wanted.Count > 0))
        {
            var blocks = await snapshot.ReadAsync<SeriesRecorded>(
                snapshot.InForce.Only(wanted) with
                {
                    Days = DayRange.Of(day),
                }
            );
            foreach (var layers in blocks.Select(block => block.Event).GroupBy(block => block.Key))
            {
                if (
                    !wanted.Contains(layers.Key)
                    || Magnitude.Of(Layers.InForce([.. layers.Select(block => block.Steps.Merged)])) is not { } size
                )
                    continue;
                _sizes.TryAdd(layers.Key, []);
                var sizes = _sizes[layers.Key];
                sizes.Add(new(day, size));
                if (sizes.Count >= EnoughDays || sizes.Sum(known => known.Size.Count) >= EnoughValues)
                    wanted.Remove(layers.Key);
            }
        }
    }
}

internal sealed record RecordedSize(LocalDate Day, Magnitude Size);

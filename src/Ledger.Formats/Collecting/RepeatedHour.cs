using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Collecting;

/// <summary>A row of a series, whose times may be ambiguous.</summary>
/// <param name="BySeconds">
/// Gives the reading in place of <paramref name="Reading"/>, once the row's length is known.
/// </param>
/// <param name="IsBlank">A blank row has no value, but still shows the order of the others.</param>
public readonly record struct TimedRow(
    Moment Start,
    Moment End,
    Reading Reading,
    Func<long, Reading>? BySeconds,
    int Row,
    bool IsBlank = false
);

/// <summary>
/// Passes one series' rows to its track. Those in the repeated autumn hour wait, and are placed by their order if that
/// is certain: they must run through the hour twice, forwards or backwards, and meet where the clocks go back.
/// </summary>
public sealed class RepeatedHour(Intake intake, Track track)
{
    private const int Hour = MarketTime.HourSeconds;

    private readonly Dictionary<long, Night> _nights = [];
    private Night? _open;
    private long? _lastStart;

    public void Add(in TimedRow row)
    {
        if (!row.Start.IsAmbiguous && !row.End.IsAmbiguous)
        {
            if (_open is not null)
                (_open.StartAfter, _open) = (row.Start.Earlier, null);
            _lastStart = row.Start.Earlier;
            Place(row, row.Start.Earlier, row.End.Earlier);
            return;
        }
        var change = (row.Start.IsAmbiguous ? row.Start : row.End).Later / Hour * Hour;
        _nights.TryAdd(change, new(change, _lastStart));
        (_open = _nights[change]).Rows.Add(row);
    }

    public void Finish()
    {
        foreach (var night in _nights.Values.Where(night => night.Rows.Exists(row => !row.IsBlank)))
        {
            var (forwards, backwards) = (
                Resolve(night.Rows, night.Change),
                Resolve([.. Enumerable.Reverse(night.Rows)], night.Change)
            );
            // Hourly rows read the same both ways, and then the neighbouring rows tell which way the file runs.
            var runsBackwards = night.StartBefore > night.Change || night.StartAfter < night.Change;
            var runsForwards = night.StartBefore < night.Change || night.StartAfter > night.Change;
            var placed =
                forwards is null || backwards is null ? forwards ?? backwards
                : !runsBackwards ? forwards
                : runsForwards ? null
                : backwards;
            var current = night.Rows[0];
            try
            {
                foreach (
                    var (row, start, end) in placed
                        ?? throw (
                            current.Start.IsAmbiguous ? current.Start.Ambiguity("start") : current.End.Ambiguity("end")
                        )
                )
                    Place(current = row, start, end);
            }
            catch (FaultException fault)
            {
                intake.Fault(current.Row, fault);
            }
        }
    }

    private static List<PlacedRow>? Resolve(List<TimedRow> rows, long change)
    {
        List<PlacedRow> placed = [];
        var at = long.MinValue;
        foreach (var row in rows)
        {
            var isFirstPass = at < change;
            var start = isFirstPass ? row.Start.Earlier : row.Start.Later;
            var end = row.End.Earlier > start ? row.End.Earlier : row.End.Later;
            // Many files let both passes end at 03:00. A row that does so ends the first pass, if others follow.
            if (isFirstPass && row.Start.IsAmbiguous && end == change + Hour && placed.Count < rows.Count - 1)
                end = change;
            if (start < at || end <= start || (!isFirstPass && at == change && start != change))
                return null;
            placed.Add(new(row, start, at = end));
        }

        // The order is certain only if some row shows the clocks going back, or two rows meet there.
        var showsChange = placed.Exists(row =>
            row.Row.Start.IsAmbiguous && row.Start < change && row.Row.End.IsAmbiguous && row.End >= change
        );
        var hasBothPasses = placed.Exists(row => row.End == change) && placed.Exists(row => row.Start == change);
        return showsChange || hasBothPasses ? placed : null;
    }

    private void Place(in TimedRow row, long start, long end)
    {
        if (row.IsBlank)
            return;
        Track.CheckInterval(start, end);
        intake.AddValue(track, start, end, row.BySeconds?.Invoke(end - start) ?? row.Reading, row.Row);
    }

    private readonly record struct PlacedRow(TimedRow Row, long Start, long End);

    /// <param name="change">When the clocks go back.</param>
    private sealed class Night(long change, long? startBefore)
    {
        public long Change => change;

        public long? StartBefore => startBefore;

        public long? StartAfter { get; set; }

        public List<TimedRow> Rows { get; } = [];
    }
}

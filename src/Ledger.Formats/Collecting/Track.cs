using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Values;

namespace Ledger.Formats.Collecting;

/// <summary>Takes the rows of one series from one document, in any order, and cuts them at midnight.</summary>
/// <param name="resolutionSeconds">A track has one if it takes only the published day-ahead prices of that resolution.</param>
public sealed class Track(SeriesCollector collector, Document document, SeriesKey key, int? resolutionSeconds = null)
{
    private readonly bool _isOfAnyAuction =
        resolutionSeconds is null && key.Kind == SeriesKind.Price && key.Product == Product.DayAhead;
    private readonly Dictionary<MarketDay, List<RawStep>> _days = [];
    private MarketDay? _day;
    private List<RawStep> _steps = [];

    public Document Document => document;

    public SeriesKey Key => key;

    internal int? ResolutionSeconds => resolutionSeconds;

    /// <param name="stepSeconds">The resolution, where a value may hold for several of its steps.</param>
    /// <exception cref="FaultException">The interval is empty, or too long.</exception>
    public void Add(long startUnix, long endUnix, Reading reading, int row, long? stepSeconds = null)
    {
        if (_isOfAnyAuction && collector.IsPublished)
        {
            collector
                .TrackOf(key, DayAheadAuctions.ResolutionOf(stepSeconds ?? endUnix - startUnix))
                .Add(startUnix, endUnix, reading, row);
            return;
        }

        CheckInterval(startUnix, endUnix);
        for (var at = startUnix; at < endUnix; at = _day.EndUnix)
        {
            if (_day is null || at < _day.StartUnix || at >= _day.EndUnix)
            {
                _day = MarketDay.Containing(Instant.FromUnixTimeSeconds(at));
                if (!_days.TryGetValue(_day, out _steps!))
                    _days[_day] = _steps = collector.Spare.TryPop(out var spare) ? spare : [];
            }
            _steps.Add(
                new(
                    new((int)(at - _day.StartUnix), (int)(Math.Min(endUnix, _day.EndUnix) - _day.StartUnix)),
                    reading,
                    row,
                    document
                )
            );
            collector.Held++;
            if (at > startUnix && ++collector.Midnights > Bounds.MostMidnights)
                throw new FaultException(new InputLimitExceeded(InputLimit.MidnightsInFile, Bounds.MostMidnights));
        }
        collector.SpillIfFull();
    }

    /// <param name="limit">Says whether the interval is that of a row or of a Period.</param>
    /// <exception cref="FaultException">The interval is empty, or too long.</exception>
    public static void CheckInterval(long startUnix, long endUnix, InputLimit limit = InputLimit.DaysInRow)
    {
        if (endUnix <= startUnix)
            throw new FaultException(new EndNotAfterStart(), "end");
        if (endUnix - startUnix > Bounds.LongestRowDays * 86_400L)
            throw new FaultException(new InputLimitExceeded(limit, Bounds.LongestRowDays), "end");
    }

    /// <summary>Hands over what has been added since the last call.</summary>
    internal List<KeyValuePair<MarketDay, List<RawStep>>> Drain()
    {
        var days = _days.ToList();
        _days.Clear();
        (_day, _steps) = (null, []);
        return days;
    }
}

internal readonly record struct RawStep(DayInterval Interval, Reading Reading, int Row, Document Document);

using System.Numerics;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>
/// Finds the length of rows that have no end, from the steps between the rows of their series. A hole must never be
/// filled, so a day has its own length only if its rows fill it. Otherwise it has the shortest of its series.
/// </summary>
internal sealed class StepSurvey
{
    private const long ShortestDaySeconds = 23 * MarketTime.HourSeconds;
    private const int FewestConvincingRows = 4;

    private static readonly long[] UsualSeconds = [1, 4, 60, 300, 900, 1800, 3600];

    private readonly Dictionary<string, Dictionary<LocalDate, Steps>> _series = [];
    private readonly Dictionary<string, long> _shortest;
    private readonly long _shortestOfFile;
    private long? _first;
    private long _last;

    public StepSurvey(TableReading reading)
    {
        reading.ReadAhead(Add);
        _shortest = _series.ToDictionary(
            series => series.Key,
            series => Shortest(series.Value.Values.Select(day => day.Seconds))
        );
        _shortestOfFile = Shortest(_shortest.Values);

        static long Shortest(IEnumerable<long> steps) => steps.Where(seconds => seconds > 0).DefaultIfEmpty().Min();
    }

    /// <summary>The lengths that rows were given, in seconds.</summary>
    public SortedSet<long> Lengths { get; } = [];

    /// <param name="anchor">The row's one time.</param>
    /// <exception cref="FaultException">The rows do not show their length.</exception>
    public Resolution ResolutionAt(Sheet sheet, Moment anchor, bool isEnd)
    {
        var key = KeyOf(sheet);
        var days = _series[key];
        var day = days[DayOf(anchor, isEnd)];
        var seconds =
            day.Count * day.Seconds >= ShortestDaySeconds ? day.Seconds
            : _shortest[key] > 0 ? _shortest[key]
            : _shortestOfFile;
        if (!UsualSeconds.Contains(seconds))
            throw new FaultException(new LengthUnknown(seconds), "start");
        if (sheet.Time.IsVague && IsMidnight(_first!.Value - seconds) && IsMidnight(_last))
            throw new FaultException(new TimesLookLikeEnds(), "start");

        var hasHoles = (day.Count - 1) * seconds < day.Last - day.First;
        var hasFewRows = seconds > MarketTime.QuarterSeconds && days.Count == 1 && day.Count < FewestConvincingRows;
        if (hasHoles || hasFewRows || _shortest[key] == 0)
            sheet.WarnOnce(new LengthAssumed(seconds), "start");

        Lengths.Add(seconds);
        return new(seconds, 0, 0);

        bool IsMidnight(long unix) => Instant.FromUnixTimeSeconds(unix).InZone(sheet.Time.Zone.Zone).TickOfDay == 0;
    }

    private static LocalDate DayOf(Moment anchor, bool isEnd) =>
        MarketTime.DayOf(Instant.FromUnixTimeSeconds(anchor.Earlier - (isEnd ? 1 : 0)));

    /// <summary>Spells all that tells one series of a table from another.</summary>
    private static string KeyOf(Sheet sheet) =>
        string.Join(
            '\n',
            sheet
                .Table.Columns.Where(column =>
                    column is not ("start" or "end" or Roles.Currency or "share" or "max_share" or "group")
                    && sheet.Table.MeasureOf(column) == Measure.None
                )
                .Select(column => sheet[column].Span.ToString())
        );

    private void Add(Sheet sheet)
    {
        var (key, anchor) = (KeyOf(sheet), sheet.Time.ReadAnchor());
        var days = _series.GetValueOrDefault(key) ?? (_series[key] = []);
        var (date, at) = (DayOf(anchor, isEnd: sheet["end"].IsGiven), anchor.Earlier);
        days[date] = days.TryGetValue(date, out var steps)
            ? new(
                Math.Min(steps.First, at),
                Math.Max(steps.Last, at),
                (long)BigInteger.GreatestCommonDivisor(steps.Seconds, at - steps.First),
                steps.Count + 1
            )
            : new(at, at, 0, 1);
        _first ??= at;
        _last = at;
    }

    /// <param name="Seconds">The greatest length of which every step is a multiple. It is 0 for a single row.</param>
    private readonly record struct Steps(long First, long Last, long Seconds, long Count);
}

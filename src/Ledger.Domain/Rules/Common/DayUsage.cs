using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>
/// What the rules and the checks of one day have read. Whatever is in force and not noted here is named as unused, so
/// a rule that forgets an input shows in <c>gaps</c>.
/// </summary>
public sealed class DayUsage
{
    private readonly Dictionary<SeriesKey, HashSet<DayInterval>> _series = [];
    private readonly Dictionary<SeriesKey, HashSet<DayInterval>> _received = [];
    private readonly HashSet<ITimedInput> _rows = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<FactUsed> _reference = [];
    private readonly Dictionary<SeriesKey, string> _seriesReasons = [];
    private readonly Dictionary<ITimedInput, string> _rowReasons = new(ReferenceEqualityComparer.Instance);

    public void Add(SeriesKey key, DayInterval interval) => IntervalsOf(_series, key).Add(interval);

    public void Add(IEnumerable<SeriesKey> keys, DayInterval interval)
    {
        foreach (var key in keys)
            Add(key, interval);
    }

    public void Add(Curve curve, DayInterval interval)
    {
        foreach (var used in curve.Used(interval))
            Add(used.Key, used.Interval);
    }

    /// <summary>Notes that what arrives of a flow was read too, and not only what was sent.</summary>
    public void AddReceived(SeriesKey key, DayInterval interval) => IntervalsOf(_received, key).Add(interval);

    /// <param name="rows">They must be the very objects of the day's <see cref="DayInputs"/>.</param>
    public void Add(params IEnumerable<ITimedInput> rows) => _rows.UnionWith(rows);

    /// <summary>Notes reference data that was read without asking <see cref="DayRegister"/>.</summary>
    public void AddReference(string table, string key) => _reference.Add(new(table, key));

    /// <summary>Says why a series is of no use wherever nothing reads it.</summary>
    /// <param name="reason">It follows the word "because". Series with the same reason share one line.</param>
    public void PassOver(SeriesKey key, string reason) => _seriesReasons[key] = reason;

    /// <inheritdoc cref="PassOver(SeriesKey, string)"/>
    public void PassOver(ITimedInput row, string reason) => _rowReasons[row] = reason;

    public bool Has(ITimedInput row) => _rows.Contains(row);

    public bool HasReference(string table, string key) => _reference.Contains(new(table, key));

    public string? ReasonFor(SeriesKey key) => _seriesReasons.GetValueOrDefault(key);

    public string? ReasonFor(ITimedInput row) => _rowReasons.GetValueOrDefault(row);

    /// <summary>Gives the parts of <paramref name="whole"/> in which nothing has read a series.</summary>
    public IEnumerable<DayInterval> Unread(SeriesKey key, DayInterval whole) =>
        Outside(IntervalsOf(_series, key), whole);

    /// <summary>Gives the parts of <paramref name="whole"/> in which nothing has read what arrives of a flow.</summary>
    public IEnumerable<DayInterval> UnreadReceived(SeriesKey key, DayInterval whole) =>
        Outside(IntervalsOf(_received, key), whole);

    private static HashSet<DayInterval> IntervalsOf(Dictionary<SeriesKey, HashSet<DayInterval>> book, SeriesKey key) =>
        book.TryGetValue(key, out var intervals) ? intervals : book[key] = [];

    private static IEnumerable<DayInterval> Outside(HashSet<DayInterval> intervals, DayInterval whole)
    {
        var at = whole.Start;
        foreach (var read in intervals.OrderBy(interval => interval.Start))
        {
            if (at < Math.Min(read.Start, whole.End))
                yield return new(at, Math.Min(read.Start, whole.End));
            at = Math.Max(at, read.End);
        }
        if (at < whole.End)
            yield return new(at, whole.End);
    }
}

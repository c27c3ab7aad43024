namespace Ledger.Domain.Core.Entries;

/// <summary>A gap or a notice over a range of time.</summary>
/// <param name="Seconds">
/// It holds for this much of the range, since intervals close to each other make one finding.
/// </param>
public sealed record Finding(string Text, Interval Range, long Seconds)
{
    private static readonly Duration Near = Duration.FromSeconds(MarketTime.QuarterSeconds);

    /// <summary>Joins findings of one text that lie less than a quarter-hour apart, across midnight too.</summary>
    public static List<Finding> Grouped(IEnumerable<Finding> findings)
    {
        List<Finding> grouped = [];
        foreach (
            var next in findings
                .OrderBy(finding => finding.Text, StringComparer.Ordinal)
                .ThenBy(finding => finding.Range.Start)
        )
        {
            if (grouped is [.., var last] && last.Text == next.Text && next.Range.Start - last.Range.End < Near)
                grouped[^1] = new(last.Text, new(last.Range.Start, next.Range.End), last.Seconds + next.Seconds);
            else
                grouped.Add(next);
        }
        return grouped;
    }

    /// <summary>Gives one line for each text, with its first few ranges.</summary>
    public static List<string> Lines(IEnumerable<Finding> findings) =>
        [
            .. Grouped(findings)
                .GroupBy(finding => finding.Text)
                .OrderBy(same => same.First().Range.Start)
                .Select(same =>
                    $"{same.Key}: {string.Join(", ", Phrases.Capped([.. same.Select(finding => finding.When)], 3))}"
                ),
        ];

    private string When =>
        Duration.FromSeconds(Seconds) == Range.Duration ? Range.Local() : $"{Range.Local()} ({Seconds:N0} s of it)";
}

/// <summary>Collects the findings of one kind while a day is settled.</summary>
public sealed class Findings(MarketDay day)
{
    private readonly Dictionary<string, List<DayInterval>> _intervals = [];

    /// <summary>It grows with each call of <see cref="Add"/>, so a rule can tell whether an entry met a gap.</summary>
    public int Count { get; private set; }

    public void Add(string text, DayInterval interval)
    {
        Count++;
        if (!_intervals.TryGetValue(text, out var intervals))
            _intervals[text] = [interval];
        else if (intervals[^1].End == interval.Start)
            intervals[^1] = new(intervals[^1].Start, interval.End);
        else
            intervals.Add(interval);
    }

    public List<Finding> ToList() =>
        Finding.Grouped(_intervals.SelectMany(found => WithoutOverlaps(found.Key, found.Value)));

    // Several borders can miss the same price at the same time.
    private IEnumerable<Finding> WithoutOverlaps(string text, List<DayInterval> intervals)
    {
        var end = 0;
        foreach (var interval in intervals.OrderBy(interval => interval.Start))
        {
            var start = Math.Max(interval.Start, end);
            if (start < interval.End)
                yield return new(text, day.At(new DayInterval(start, interval.End)), interval.End - start);
            end = Math.Max(end, interval.End);
        }
    }
}

namespace Ledger.Domain.Settlement;

/// <summary>A gap or a notice over a range of time.</summary>
/// <param name="Seconds">How much of the range it holds for. Stretches close to each other make one finding.</param>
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

    /// <summary>One line for each text, with its first few ranges.</summary>
    public static List<string> Lines(IEnumerable<Finding> findings) =>
        [
            .. Grouped(findings)
                .GroupBy(finding => finding.Text)
                .OrderBy(same => same.First().Range.Start)
                .Select(same =>
                    $"{same.Key}: {string.Join(", ", Wording.Capped([.. same.Select(finding => finding.When)], 3))}"
                ),
        ];

    private string When =>
        Duration.FromSeconds(Seconds) == Range.Duration ? Range.Local() : $"{Range.Local()} ({Seconds:N0} s of it)";
}

/// <summary>Collects the findings of one kind while a day is settled.</summary>
public sealed class Findings(MarketDay day)
{
    private readonly Dictionary<string, List<Stretch>> _stretches = [];

    /// <summary>Grows with each call of <see cref="Add"/>, so a rule can tell whether an entry met a gap.</summary>
    public int Count { get; private set; }

    public void Add(string text, Stretch stretch)
    {
        Count++;
        if (!_stretches.TryGetValue(text, out var stretches))
            _stretches[text] = [stretch];
        else if (stretches[^1].End == stretch.Start)
            stretches[^1] = stretches[^1] with { End = stretch.End };
        else
            stretches.Add(stretch);
    }

    public List<Finding> ToList() =>
        Finding.Grouped(_stretches.SelectMany(found => WithoutOverlaps(found.Key, found.Value)));

    // Several borders can miss the same price at the same time.
    private IEnumerable<Finding> WithoutOverlaps(string text, List<Stretch> stretches)
    {
        var end = 0;
        foreach (var stretch in stretches.OrderBy(stretch => stretch.Start))
        {
            if (stretch with { Start = Math.Max(stretch.Start, end) } is { IsEmpty: false } fresh)
                yield return new(text, day.At(fresh), fresh.Seconds);
            end = Math.Max(end, stretch.End);
        }
    }
}

namespace Ledger.Domain.Unused;

/// <summary>Sums up the unused inputs of a period, with one line for each kind of input and reason.</summary>
public static class UnusedSummary
{
    private const int MostNames = 6;

    /// <summary>A row of reference data is named only if no day of the period uses it.</summary>
    public static List<Finding> Of(IReadOnlyList<DayAccount> days)
    {
        var used = days.SelectMany(day => day.UsedReference).ToHashSet();
        var lines =
            from day in days
            from input in day.Values.Concat(day.Reference.Where(row => !used.Contains($"{row.Kind} {row.Name}")))
            group new OnDay(day.Day, input) by (input.Kind, input.Reason, input.IsPart) into alike
            select Line(alike.Key.Kind, alike.Key.Reason, [.. alike]);
        return [.. lines.OrderBy(line => line.Range.Start).ThenBy(line => line.Text, StringComparer.Ordinal)];
    }

    private static Finding Line(string kind, string reason, List<OnDay> inputs)
    {
        var names = inputs.Select(unused => unused.Input.Name).Distinct().Order(StringComparer.Ordinal).ToList();
        var listed = string.Join("; ", Phrases.Capped(names, MostNames));
        var subject = inputs[0].Input.IsPart
            ? $"these {kind} count at some times and are unused at others"
            : $"these {kind} are unused";
        var text = $"{subject}, because {reason}: {listed}";

        List<Finding> times = [];
        foreach (var day in inputs.GroupBy(unused => unused.Day))
        {
            var findings = new Findings(day.Key);
            foreach (var time in day.SelectMany(unused => unused.Input.Times))
                findings.Add(text, time);
            times.AddRange(findings.ToList());
        }
        return new(
            text,
            new(times.Min(time => time.Range.Start), times.Max(time => time.Range.End)),
            times.Sum(time => time.Seconds)
        );
    }

    private sealed record OnDay(MarketDay Day, UnusedInput Input);
}

namespace Ledger.Domain.Core.Values;

/// <summary>Counts and lists as a sentence has them.</summary>
public static class Phrases
{
    /// <summary>Writes a count with its noun, such as <c>1 day</c> or <c>1,200 days</c>.</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        $"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>Writes a list, such as <c>a, b or c</c>.</summary>
    public static string List<T>(IEnumerable<T> items, string conjunction = "and") =>
        items.ToList() is [_, _, ..] all
            ? $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}"
            : string.Concat(items);

    /// <summary>Gives the first <paramref name="most"/> lines, and then says how many more there are.</summary>
    public static IEnumerable<string> Capped(IReadOnlyCollection<string> lines, int most) =>
        lines.Count <= most ? lines : lines.Take(most).Append($"… and {lines.Count - most:N0} more");
}

namespace Ledger.Domain.Core.Facts;

/// <summary>
/// What a row said beyond its cells. A fact's cells are those that version 1 of the rules reads, and a later version
/// also reads these marks. They are stored among <see cref="Fact.Keeps"/>, where version 1 passes over them, since no
/// column has such a name.
/// </summary>
public static class FactMarks
{
    private const string DefaultSuffix = "=default";
    private const string DuringPrefix = "during=";

    /// <summary>Marks a column that was left empty, so that its cell holds only the default.</summary>
    public static string Defaulted(string column) => column + DefaultSuffix;

    /// <summary>Marks a column that was cleared, and not merely left empty.</summary>
    public static string Cleared(string column) => $"{column}=void";

    /// <summary>Marks the time that an erasing row names.</summary>
    public static string During(Interval time) => $"{DuringPrefix}{time.Start.Iso()}/{time.End.Iso()}";

    /// <summary>Gives the items that are columns, and no marks.</summary>
    public static IEnumerable<string> Columns(IEnumerable<string> keeps) => keeps.Where(item => !item.Contains('='));

    /// <summary>Gives the times that <see cref="During"/> has marked.</summary>
    public static List<Interval> Times(IEnumerable<string> keeps) =>
        [
            .. keeps
                .Where(item => item.StartsWith(DuringPrefix, StringComparison.Ordinal))
                .Select(item => item[DuringPrefix.Length..].Split('/'))
                .Select(ends => new Interval(MarketTime.ParseInstant(ends[0]), MarketTime.ParseInstant(ends[1]))),
        ];

    /// <summary>
    /// Joins the lists of rows that have the same cells. A column counts as empty only if every row left it so.
    /// </summary>
    public static List<string> Joined(IReadOnlyList<IReadOnlyList<string>> lists) =>
        [
            .. lists
                .SelectMany(list => list)
                .Distinct()
                .Where(item =>
                    !item.EndsWith(DefaultSuffix, StringComparison.Ordinal) || lists.All(list => list.Contains(item))
                ),
        ];
}

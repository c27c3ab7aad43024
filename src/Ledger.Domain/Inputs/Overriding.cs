namespace Ledger.Domain.Inputs;

/// <summary>
/// How a later fact overrides the earlier ones under a version of the rules. Stored facts never change, so the same
/// facts are read in one way or the other.
/// </summary>
public sealed record Overriding(bool KeepsEmptyColumns, bool KeepsBidsOfOtherTimes) : IOverriding
{
    /// <summary>These optional columns lose their value when left empty under version 1. All others always keep it.</summary>
    private static readonly Dictionary<string, string[]> OptionalColumns = new()
    {
        [FactTables.Applications] =
        [
            "products",
            "pricing",
            "adjustment_factor",
            "markup",
            "threshold",
            "reference_days",
        ],
        [FactTables.Borders] = ["step_minutes"],
        [FactTables.Links] =
        [
            "price_area_a",
            "price_area_b",
            "period_minutes",
            "mfrr_in_schedule",
            "settled",
            "reference_area",
        ],
        [FactTables.Members] = ["represented_by", "population", "regions"],
        [FactTables.PlatformCosts] = ["region", "period_from", "period_to"],
        [FactTables.Regions] = ["product"],
        [FactTables.Votes] = ["region"],
    };

    /// <summary>Gets the way of version 1.</summary>
    public static Overriding First { get; } = new(KeepsEmptyColumns: false, KeepsBidsOfOtherTimes: false);

    public static Overriding Of(IReadOnlySet<RuleChange> changes) =>
        new(changes.Contains(RuleChange.EmptyColumnsKeep), changes.Contains(RuleChange.RecurringConstraintBids));

    public IReadOnlyList<Cells> Apply(Fact later, IReadOnlyList<Cells> earlier)
    {
        var rows = later.Over(earlier);
        if (KeepsBidsOfOtherTimes && later.Table == FactTables.ConstraintBids)
            return [.. OfOtherTimes(later, earlier), .. rows];
        if (KeepsEmptyColumns && earlier is [var old] && rows is [var row])
            return [WithEmptyColumnsKept(later, row, old)];
        return rows;
    }

    /// <summary>A row replaces or erases the rows whose time it overlaps. An erasing row without a time erases all.</summary>
    private static IEnumerable<Cells> OfOtherTimes(Fact later, IReadOnlyList<Cells> earlier)
    {
        List<Interval> times = [.. later.Over([]).Select(FactTables.GivenInterval), .. FactMarks.Times(later.Keeps)];
        if (times.Count == 0)
            return [];
        return earlier.Where(row => !times.Exists(time => FactTables.Overlap(time, FactTables.GivenInterval(row))));
    }

    private static Cells WithEmptyColumnsKept(Fact later, Cells row, Cells old)
    {
        foreach (var column in OptionalColumns.GetValueOrDefault(later.Table, []))
        {
            var wasLeftEmpty = row.Find(column) is null
                ? !later.Keeps.Contains(FactMarks.Cleared(column))
                : later.Keeps.Contains(FactMarks.Defaulted(column));
            if (wasLeftEmpty)
                row = row.With(column, old.Find(column));
        }
        return row;
    }
}

namespace Ledger.Domain.Core.Statements;

/// <summary>A day's latest run, with its totals.</summary>
public sealed record SettledDay(LocalDate Day, long Position, long Run, IReadOnlyList<Total> Totals);

/// <summary>A statement before it has a number.</summary>
public sealed record StatementDue(
    Party Party,
    bool IsAdjustment,
    IReadOnlyList<StatementDay> Days,
    IReadOnlyList<long> Adjusts
);

/// <summary>
/// Works out what is still to be stated. It goes day by day, so that a party's statements always sum to its positions,
/// however the periods that they were issued for overlap.
/// </summary>
public static class StatementPlanning
{
    /// <summary>Tells whether a draft rests on a run that has been replaced.</summary>
    /// <param name="latestRuns">It has the place in the log of each day's latest run.</param>
    public static bool IsOutdated(Statement statement, IReadOnlyDictionary<LocalDate, long> latestRuns) =>
        statement.Status == StatementStatus.Draft
        && statement.Content.Days.Any(day => latestRuns.TryGetValue(day.Day, out var latest) && latest != day.Position);

    /// <summary>Gives a party's totals of one day, less what its statements have stated for that day.</summary>
    public static List<Total> Unstated(
        Party party,
        LocalDate day,
        IEnumerable<Total> totals,
        IEnumerable<Statement> statements
    )
    {
        var stated = statements
            .Where(statement => statement.Counts && statement.Content.Party == party)
            .SelectMany(statement => statement.Content.Days)
            .Where(each => each.Day == day)
            .SelectMany(each => each.Lines);
        return Total.Change(stated, totals.Where(total => total.Party == party));
    }

    /// <summary>
    /// Gives each party at most one initial statement for its new days, and then one adjustment for its changed ones.
    /// </summary>
    /// <param name="statements">These are all that touch the days, including rejected ones.</param>
    public static IEnumerable<StatementDue> Due(IReadOnlyList<SettledDay> days, IReadOnlyList<Statement> statements)
    {
        var stated = statements
            .SelectMany(statement => statement.Content.Days, (statement, day) => new StatedDay(statement, day))
            .ToLookup(each => each.Day.Day);
        var parties = days.SelectMany(day => day.Totals, (_, total) => total.Party)
            .Union(statements.Select(statement => statement.Content.Party));
        foreach (var party in parties.Order())
        {
            var due = days.Select(day => DueOn(day, party, [.. stated[day.Day]])).ToList();

            // An initial statement covers days without an amount too, but an adjustment leaves out unchanged days.
            var initial = due.FindAll(day => !day.IsAdjustment);
            if (initial.Exists(day => day.HasLines))
                yield return Joined(party, initial);
            var adjusted = due.FindAll(day => day.IsAdjustment && day.HasLines);
            if (adjusted.Count > 0)
                yield return Joined(party, adjusted);
        }
    }

    /// <param name="stated">This is what all statements, of any party, say about the day.</param>
    private static DayDue DueOn(SettledDay day, Party party, List<StatedDay> stated)
    {
        var standing = stated
            .Select(each => each.Statement)
            .Where(statement => statement.Counts && statement.Content.Party == party)
            .ToList();
        var unstated = new StatementDay(day.Day, day.Position, day.Run, Unstated(party, day.Day, day.Totals, standing));
        return new(unstated, IsAdjustment(day, party, stated), [.. standing.Select(statement => statement.Number)]);
    }

    /// <summary>Tells whether a party's next statement for the day is an adjustment, or an initial one.</summary>
    private static bool IsAdjustment(SettledDay day, Party party, List<StatedDay> stated)
    {
        var own = stated.FindAll(each => each.Statement.Content.Party == party);
        if (own.Exists(each => each.Statement.Counts))
            return true;

        // An initial statement that was rejected is drafted anew.
        if (own.Exists(each => !each.Statement.Content.IsAdjustment))
            return false;

        // A party that a rerun brings in for the first time gets an adjustment, like everyone else.
        return stated.Exists(each => each.Statement.Counts && each.Day.Position < day.Position);
    }

    private static StatementDue Joined(Party party, List<DayDue> days) =>
        new(
            party,
            days[0].IsAdjustment,
            days.ConvertAll(day => day.Unstated),
            [.. days.SelectMany(day => day.Adjusts).Distinct().Order()]
        );

    private sealed record StatedDay(Statement Statement, StatementDay Day);

    private sealed record DayDue(StatementDay Unstated, bool IsAdjustment, List<long> Adjusts)
    {
        public bool HasLines => Unstated.Lines.Count > 0;
    }
}

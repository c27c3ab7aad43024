namespace Ledger.Domain.Core.Statements;

/// <summary>A day's latest run, with its totals.</summary>
/// <param name="History">The causes of each of the day's runs, by position.</param>
public sealed record SettledDay(
    LocalDate Day,
    long Position,
    long Run,
    IReadOnlyList<Total> Totals,
    IReadOnlyList<(long Position, IReadOnlyList<Cause> Causes)> History
);

/// <summary>A statement before it has a number.</summary>
public sealed record StatementDue(
    Party Party,
    bool IsAdjustment,
    IReadOnlyList<StatementDay> Days,
    IReadOnlyList<long> Adjusts,
    IReadOnlyList<Cause> Causes
);

/// <summary>
/// What is still to be stated. It is worked out day by day, so that a party's statements always sum to its positions,
/// however the periods that they were issued for overlap.
/// </summary>
public static class StatementPlanning
{
    /// <summary>Whether a draft rests on a run that has been replaced.</summary>
    /// <param name="latestRuns">The position of each day's latest run.</param>
    public static bool IsOutdated(Statement statement, IReadOnlyDictionary<LocalDate, long> latestRuns) =>
        statement.Status == StatementStatus.Draft
        && statement.Content.Days.Any(day => latestRuns.TryGetValue(day.Day, out var latest) && latest != day.Position);

    /// <summary>A party's totals of one day, less what its statements have stated for that day.</summary>
    public static List<Total> Unstated(
        Party party,
        LocalDate day,
        IEnumerable<Total> totals,
        IEnumerable<Statement> statements
    ) =>
        Total.Change(
            statements
                .Where(statement => statement.Counts && statement.Content.Party == party)
                .SelectMany(statement => statement.Content.Days)
                .Where(stated => stated.Day == day)
                .SelectMany(stated => stated.Lines),
            totals.Where(total => total.Party == party)
        );

    /// <summary>For each party, at most an initial statement for its new days, and an adjustment for the changed ones.</summary>
    /// <param name="statements">All that touch these days, rejected ones too.</param>
    public static IEnumerable<StatementDue> Due(IReadOnlyList<SettledDay> days, IReadOnlyList<Statement> statements)
    {
        var stated = statements
            .SelectMany(statement => statement.Content.Days, (statement, day) => (Statement: statement, Day: day))
            .ToLookup(pair => pair.Day.Day);
        var parties = days.SelectMany(day => day.Totals, (_, total) => total.Party)
            .Concat(statements.Select(statement => statement.Content.Party));
        foreach (var party in parties.Distinct().Order())
        {
            var parts = (
                from day in days
                let own = stated[day.Day].Where(pair => pair.Statement.Content.Party == party).ToList()
                let standing = own.FindAll(pair => pair.Statement.Counts)
                // A party that a rerun brings in for the first time gets an adjustment, like everyone else.
                let since = standing.Count > 0 ? standing.Max(pair => (long?)pair.Day.Position)
                : own.Exists(pair => !pair.Statement.Content.IsAdjustment) ? null
                : stated[day.Day]
                    .Where(pair => pair.Statement.Counts && pair.Day.Position < day.Position)
                    .Min(pair => (long?)pair.Day.Position)
                select new
                {
                    Day = new StatementDay(
                        day.Day,
                        day.Position,
                        day.Run,
                        Unstated(party, day.Day, day.Totals, standing.Select(pair => pair.Statement))
                    ),
                    IsAdjustment = since is not null,
                    Adjusts = standing.Select(pair => pair.Statement.Number),
                    Causes = day.History.Where(run => run.Position > since).SelectMany(run => run.Causes),
                }
            ).Where(part => !part.IsAdjustment || part.Day.Lines.Count > 0);

            foreach (
                var same in parts
                    .GroupBy(part => part.IsAdjustment)
                    .OrderBy(same => same.Key)
                    .Where(same => same.Any(part => part.Day.Lines.Count > 0))
            )
                yield return new(
                    party,
                    same.Key,
                    [.. same.Select(part => part.Day)],
                    [.. same.SelectMany(part => part.Adjusts).Distinct().Order()],
                    [.. same.SelectMany(part => part.Causes).Distinct().OrderBy(cause => cause.Position)]
                );
        }
    }
}

using Ledger.Domain.Inputs;

namespace Ledger.UseCases.Stating;

/// <summary>A run of the settlement calendar, and those of a period's statements that belong to it and still count.</summary>
public sealed record RunProgress(ScheduledRun Run, IReadOnlyList<Statement> Statements)
{
    public bool HasFinalStatements => Statements.Any(statement => statement.Status == StatementStatus.Approved);

    /// <summary>Tells whether it has statements, and all of them are final.</summary>
    public bool IsDone =>
        HasFinalStatements && Statements.All(statement => statement.Status == StatementStatus.Approved);
}

/// <summary>Holds a period's statements against its settlement calendar.</summary>
public static class ScheduledRuns
{
    /// <summary>Lists the period's runs in order. A statement that names no run counts for the first one.</summary>
    public static List<RunProgress> Of(DayRange period, FactBook reference, IEnumerable<Statement> statements)
    {
        var runs = SettlementCalendar.RunsOf(period, reference);
        var named = statements
            .Where(statement => statement.Counts && statement.Touches(period))
            .ToLookup(statement => statement.RunName ?? runs.FirstOrDefault()?.Name);
        return runs.ConvertAll(run => new RunProgress(run, [.. named[run.Name]]));
    }

    /// <exception cref="RefusedException">The calendar has no such run for the period.</exception>
    internal static ScheduledRun Named(string name, DayRange period, FactBook reference)
    {
        var runs = SettlementCalendar.RunsOf(period, reference);
        return runs.Find(run => run.Name.Equals(VisibleText.Of(name).Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusedException(new NoSuchScheduledRun(name, period, runs.ConvertAll(run => run.Name)));
    }

    /// <summary>
    /// Chooses the run of a party's next statement: the first one without final statements, or else the last one. A
    /// statement that takes the place of a rejected one stays in that one's run, unless a later run has begun.
    /// </summary>
    /// <param name="statements">These are all that touch the period, oldest first, including rejected ones.</param>
    internal static ScheduledRun? Next(Party party, List<RunProgress> runs, List<Statement> statements)
    {
        var latestFinal = runs.FindLast(run => run.HasFinalStatements)?.Run;
        if (
            statements.FindLast(statement => statement.Content.Party == party) is { Counts: false, RunName: { } name }
            && name == latestFinal?.Name
        )
            return latestFinal;
        return (runs.Find(run => !run.HasFinalStatements) ?? runs.LastOrDefault())?.Run;
    }
}

public sealed record NoSuchScheduledRun(string Name, DayRange Period, IReadOnlyList<string> Known) : Message;

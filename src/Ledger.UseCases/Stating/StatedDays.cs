using Ledger.Store.Projections;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <summary>Tells how far statements have the amounts of each day.</summary>
internal static class StatedDays
{
    /// <summary>For each day with amounts: <c>issued</c> if final statements have them all, <c>draft</c> if some are drafts, else none.</summary>
    public static Dictionary<LocalDate, string?> Of(
        IEnumerable<DayPositions> runs,
        List<Statement> statements,
        ReportQuery query
    )
    {
        var stated = statements
            .Where(statement => statement.Counts)
            .SelectMany(statement => statement.Content.Days, (statement, day) => (statement.Status, Day: day))
            .ToLookup(part => part.Day.Day);
        return (
            from run in runs
            let totals = TotalRow.Read(run.Totals).Where(total => query.Concerns(total.Party)).ToList()
            where totals.Count > 0 || stated.Contains(run.Day)
            select (
                run.Day,
                Total.Change(stated[run.Day].SelectMany(part => part.Day.Lines), totals).Count > 0 ? null
                : stated[run.Day].Any(part => part.Status == StatementStatus.Draft) ? "draft"
                : "issued"
            )
        ).ToDictionary();
    }
}

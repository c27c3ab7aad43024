using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.Store.Projections;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;

namespace Ledger.UseCases.Stating;

/// <summary>The statements of a period, and one statement in full.</summary>
public static class StatementsReport
{
    /// <param name="all">With the rejected drafts.</param>
    public static async Task<Report> AnswerAsync(
        ReportQuery query,
        bool all,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var statements = await StatementLog.TouchingAsync(snapshot, query);
        var (calendar, runs) = await Calendar.FromProjectionAsync(ledger, snapshot, query.Period, work);
        var open = StateOfDays(runs, statements, query).Where(day => day.Value is null).ToList();
        var notices = calendar.Notices();
        if (open.Count > 0)
            notices.Add(
                $"Settled amounts that no statement has yet: {string.Join(", ", DayRange.Covering(open.Select(day => day.Key)))}"
            );
        return Of(statements.Where(statement => all || statement.Counts), query, snapshot.At) with
        {
            Notices = notices,
        };
    }

    /// <summary>For each day with amounts: <c>issued</c> if final statements have them all, <c>draft</c> if some are drafts, else none.</summary>
    internal static Dictionary<LocalDate, string?> StateOfDays(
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

    public static Report Of(IEnumerable<Statement> statements, ReportQuery query, LogPoint at) =>
        Report.Of(
            query.Title("Statements"),
            at,
            statements,
            new()
            {
                ["number"] = statement => statement.Number,
                ["party"] = statement => statement.Content.Party.Code,
                ["kind"] = statement => statement.Content.Kind,
                ["status"] = statement => statement.StatusName,
                ["amount_eur"] = statement => statement.Content.Amount,
                ["days"] = statement => statement.Content.Span.ToString(),
                ["run"] = statement => statement.Content.Run,
                ["position"] = statement => statement.Content.AsOf,
                ["drafted_by"] = statement => statement.Drafted.Header.Actor.User,
                ["decided_by"] = statement => statement.Decision?.Header.Actor.User,
                ["reason"] = statement =>
                    (statement.Decision?.Event as StatementRejected)?.Reason ?? Corrections(statement.Content),
            }
        );

    /// <summary>One statement: its lines by day, and all that names it.</summary>
    /// <param name="query">Gives the moment and, if it names a party, finds only that party's statements.</param>
    public static async Task<Report> OneAsync(
        long number,
        ReportQuery query,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var (statement, book) = await StatementLog.FindAsync(snapshot, number, query.Party);
        var (content, checkpoint) = (statement.Content, Checkpoint.Parse(statement.Content.Checkpoint));
        var lines = content.Days.SelectMany(day => day.Lines, (day, line) => (Day: day, Line: line));
        var columns = PositionsReport.ColumnsOf<(StatementDay Day, Total Line)>(
            row => row.Line,
            new() { ["day"] = row => row.Day.Day.Iso() }
        );
        return Report.Of(
            $"{(content.IsAdjustment ? "Adjustment statement" : "Statement")} {number} for {content.Party}, {content.Period}",
            snapshot.At,
            lines,
            columns
        ) with
        {
            Details =
            [
                ("number", number),
                ("kind", content.Kind),
                ("status", statement.StatusName),
                ("total_eur", content.Amount),
                ("period", content.Period.ToString()),
                ("run", content.Run),
                ("position", content.AsOf),
                ("adjusts", content.Adjusts.Count == 0 ? null : string.Join(' ', content.Adjusts)),
                ("corrections", Corrections(content)),
                ("drafted_by", statement.Drafted.Header.Actor.User),
                ("drafted_at", statement.Drafted.Header.Time.WholeSecond()),
                ("decided_by", statement.Decision?.Header.Actor.User),
                ("decided_at", statement.Decision?.Header.Time.WholeSecond()),
                ("ledger", checkpoint.Origin),
                ("checkpoint", checkpoint.Root),
                ("signature", Convert.ToBase64String(checkpoint.Note.Signatures[0].Signature)),
            ],
            Summary = Report.Of(
                "By product (positive is paid to the party)",
                snapshot.At,
                Total.Merge(lines.Select(row => row.Line)),
                PositionsReport.ColumnsOf<Total>(total => total)
            ),
            Notices =
            [
                .. statement.Decision?.Event switch
                {
                    null => ["This is a draft, and not final."],
                    StatementRejected rejected => [$"This draft was rejected: {rejected.Reason}"],
                    _ => (string[])[],
                },
                .. book
                    .Disputes.Where(dispute => dispute.Statement.Number == number && !dispute.IsResolved)
                    .Select(dispute => $"Dispute {dispute.Id} is open: {dispute.Raised.Event.Reason}"),
            ],
        };
    }

    /// <summary>The period's statements as a command has left them.</summary>
    internal static async Task<Report> AfterAsync(
        ReportQuery query,
        long position,
        IReadOnlyList<string> notices,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var snapshot = await ledger.AsOfAsync(new AsOf.Position(position), work.Cancellation);
        return Of(
            (await StatementLog.TouchingAsync(snapshot, query)).Where(statement => statement.Counts),
            query,
            snapshot.At
        ) with
        {
            Notices = notices,
        };
    }

    // Packs hold this text, so its wording stays.
    private static string? Corrections(StatementDrafted statement) =>
        statement.Causes.Count == 0
            ? null
            : string.Join("; ", statement.Causes.Select(cause => $"{cause.Reason} (position {cause.Position})"));
}

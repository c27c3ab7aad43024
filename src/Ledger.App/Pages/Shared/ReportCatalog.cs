using Ledger.App.Api;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Proving;
using Ledger.UseCases.Reporting;
using Ledger.UseCases.Settling;

namespace Ledger.App.Pages.Shared;

/// <summary>A report that is shown as it is.</summary>
/// <param name="Route">In the API, with <c>{0}</c> for the period.</param>
public sealed record ListedReport(
    string Name,
    string Title,
    string About,
    Right Right,
    string? Route,
    Func<ReportQuery, LedgerDatabase, OperationContext, Task<Report>> Answer
);

/// <summary>The reports that need no page of their own.</summary>
public static class ReportCatalog
{
    public static IReadOnlyList<ListedReport> All { get; } =
    [
        new(
            "lines",
            "Postings",
            "Every posting behind the positions",
            Right.ReadOwn,
            "lines/{0}",
            LinesReport.AnswerAsync
        ),
        new(
            "rents",
            "Netting rents",
            "Volumes, prices, opportunity cost and rent",
            Right.ReadOwn,
            "rents/{0}",
            RentsReport.AnswerAsync
        ),
        new(
            "recompute",
            "Recomputation",
            "The positions afresh from the inputs, held against the runs",
            Right.ReadOwn,
            "recompute/{0}",
            (query, ledger, context) => RecomputePeriodHandler.HandleAsync(new(query), ledger, context)
        ),
        new(
            "journal",
            "Journal",
            "Double-entry, for bookkeeping",
            Right.ReadOwn,
            "journal/{0}",
            JournalReport.AnswerAsync
        ),
        new(
            "gaps",
            "Gaps and notices",
            "What settling the period would miss",
            Right.ReadAll,
            "gaps/{0}",
            (query, ledger, context) => GapsReport.AnswerAsync(query, null, ledger, context)
        ),
        new(
            "sources",
            "Source files",
            "The imported files",
            Right.ReadAll,
            "sources/{0}",
            async (query, ledger, context) =>
                await SourceFiles.ListAsync(query, await ledger.AsOfAsync(query.AsOf, context.Cancellation))
        ),
        new(
            "verify",
            "Verification",
            "Every hash, guard, run and statement of the whole ledger, as it stands",
            Right.ReadAll,
            null,
            (_, ledger, context) => VerifyLedgerHandler.HandleAsync(new(), ledger, context)
        ),
        .. RegisterReport.Tables.Select(table => new ListedReport(
            table.Replace(' ', '-'),
            $"Register of {table}",
            "Reference data in force",
            Right.ReadAll,
            $"register/{table.Replace(' ', '-')}",
            async (query, ledger, context) =>
                RegisterReport.Of(table, await ledger.AsOfAsync(query.AsOf, context.Cancellation))
        )),
    ];
}

using Ledger.UseCases.Disputing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.App.Pages.Shared;

/// <summary>The part of a statement's page that lists its disputes.</summary>
/// <param name="RaiseLink">It leads to the form for a new dispute, if the user may raise one.</param>
/// <param name="LastDay">It is the last day for disputes, if there is a limit.</param>
public sealed record StatementDisputes(Grid Cases, string? RaiseLink, LocalDate? LastDay)
{
    public static StatementDisputes None { get; } = new(Grid.None, null, null);

    public static async Task<StatementDisputes> LoadAsync(LedgerPage page, LedgerSession session, long number)
    {
        var snapshot = await session.SnapshotAsync(page.Query.AsOf);
        var (statement, _) = await StatementLog.FindAsync(snapshot, number, session.OwnParty);
        var report = await new DisputesReport().RunAsync(page.Query with { Period = statement.Content.Span }, session);
        var rows = await report
            .Rows.Select(values => new Row(report.Columns, values))
            .Where(row => row["statement"].Whole == number)
            .ToListAsync(session.Cancellation);
        var lastDay = statement.DisputesUntil;
        var isTooLate = session.OwnParty is not null && lastDay < DisputeTimes.Today();
        return new(
            CasesOf(rows, page) with
            {
                Empty = "This statement is not disputed.",
            },
            page.Can(Right.Dispute) && statement.Counts && !isTooLate
                ? page.Link($"/statements/{number}/dispute")
                : null,
            lastDay
        );
    }

    /// <summary>Gives one row for each case, from the rows of <see cref="DisputesReport"/>.</summary>
    public static Grid CasesOf(IEnumerable<Row> steps, LedgerPage page) =>
        new(
            "Disputes",
            [
                "dispute",
                "statement",
                "party",
                "status",
                "text",
                "disputed_eur",
                "owner",
                "deadline",
                "overdue",
                "outcome",
            ],
            [.. steps.DistinctBy(row => row["dispute"])]
        )
        {
            Link = (row, column) =>
                column switch
                {
                    "dispute" or "text" => page.Link($"/disputes/{row["dispute"]}"),
                    "statement" => page.Link($"/statements/{row[column]}"),
                    _ => null,
                },
        };
}

using Ledger.App.Api;
using Ledger.App.Pages.Shared;
using Ledger.App.Service;
using Ledger.Domain.Inputs;
using Ledger.UseCases.Stating;

namespace Ledger.App.Pages;

/// <summary>The statements of a period: drafting, approving, and their disputes.</summary>
[Needs(Right.ReadOwn)]
public sealed class StatementsPage : LedgerPage
{
    public override string Title => "Statements";

    public Grid Statements { get; private set; } = Grid.None;

    public Grid Disputes { get; private set; } = Grid.None;

    /// <summary>The drafts on the page. Only these are approved, and none that came after it was loaded.</summary>
    public List<string> Drafts =>
        [.. Statements.Rows.Where(row => row["status"].Text == "draft").Select(row => $"{row["number"]}")];

    protected override async Task LoadAsync()
    {
        Statements = await GridAsync(await StatementsReport.AnswerAsync(Query, all: true, Ledger, Context)) with
        {
            Caption = $"For {Query.Period}",
            Empty = "No statement has been drafted for this period.",
            Link = (row, column) => column is "number" or "amount_eur" ? Link($"/statements/{row["number"]}") : null,
        };
        Disputes = await GridAsync(await DisputeHandler.ListAsync(Query, Ledger, Context)) with
        {
            Caption = "Disputes",
            Empty = "No statement of this period is disputed.",
            Link = (row, column) => column == "statement" ? Link($"/statements/{row[column]}") : null,
        };
        Download = Api($"statements/{Period}", ("party", Query.Party));
    }

    protected override Task<string?> ActAsync(string act) =>
        act switch
        {
            "issue" => DoAsync(Right.Settle, () =>
                IssueStatementsHandler.HandleAsync(
                    new(Query.Period, RequestContext.Settings.Key),
                    Ledger,
                    RequestContext.Actor,
                    Context
                )
            ),
            "approve" => DoAsync(Right.Approve, () =>
                DecideStatementsHandler.ApproveAsync(
                    new(
                        Query.Period,
                        Numbers:
                        [
                            .. RequestContext
                                .Required("drafts")
                                .Split(' ')
                                .Select(number => long.TryParse(number, out var parsed) ? parsed : 0),
                        ]
                    ),
                    Ledger,
                    RequestContext.Actor,
                    Context
                )
            ),
            _ => base.ActAsync(act),
        };
}

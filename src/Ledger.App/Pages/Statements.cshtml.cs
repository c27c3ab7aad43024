using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.Domain.Inputs;
using Ledger.UseCases.Disputing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.App.Pages;

/// <summary>The statements of a period: drafting, approving, and their disputes.</summary>
[Needs(Right.ReadOwn)]
public sealed class StatementsPage : LedgerPage
{
    private static readonly Parameter<List<long>> ShownDrafts = Parameter
        .RequiredText("drafts", "", "The numbers of the drafts on the page")
        .Then(text => text.Split(' ').Select(StatementLog.Number.Parse).ToList());

    public override string Title => "Statements";

    public Grid Statements { get; private set; } = Grid.None;

    public Grid Disputes { get; private set; } = Grid.None;

    /// <summary>Gets the names of the period's runs in the settlement calendar.</summary>
    public List<string> RunNames { get; private set; } = [];

    /// <summary>The drafts on the page that are neither outdated nor the user's own. Only these are approved, and none that came after it was loaded.</summary>
    public List<Row> Drafts =>
        [
            .. Statements.Rows.Where(row =>
                row["standing"].Text == "current"
                && !RequestContext.User.Name.Equals(row["drafted_by"].Text, StringComparison.OrdinalIgnoreCase)
            ),
        ];

    protected override async Task LoadAsync()
    {
        Statements = await GridAsync(await AskAsync(new StatementsReport(), new(Query, WithRejected: true))) with
        {
            Caption = $"For {Query.Period}",
            Columns =
            [
                "number",
                "party",
                "kind",
                "status",
                "standing",
                "amount_eur",
                "days",
                "run_name",
                "drafted_by",
                "decided_by",
                "reason",
            ],
            Empty = "No statement has been drafted for this period.",
            Link = (row, column) => column is "number" or "amount_eur" ? Link($"/statements/{row["number"]}") : null,
        };
        var steps = await GridAsync(await AskAsync(new DisputesReport(), Query));
        Disputes = StatementDisputes.CasesOf(steps.Rows, this) with
        {
            Empty = "No statement of this period is disputed.",
        };
        var reference = (await Session.SnapshotAsync(Query.AsOf)).Reference;
        RunNames = SettlementCalendar.RunsOf(Query.Period, reference).ConvertAll(run => run.Name);
        Download = Api($"statements/{Period}", ("party", Query.Party));
    }

    protected override Task<string?> ActAsync(string act) =>
        act switch
        {
            "issue" => DoAsync(new IssueStatements(Query.Period, Given.Get(IssueCommand.RunName))),
            "approve" => DoAsync(new ApproveDrafts(new(Query.Period, Numbers: Given.Get(ShownDrafts)))),
            _ => base.ActAsync(act),
        };
}

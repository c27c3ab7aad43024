using Ledger.App.Pages.Shared;
using Ledger.App.Service;
using Ledger.Formats.Reports;
using Ledger.UseCases.Stating;

namespace Ledger.App.Pages;

/// <summary>One statement, fit for printing, and its disputes.</summary>
[Needs(Right.ReadOwn)]
public sealed class StatementPage : LedgerPage
{
    private Report? _report;

    public override string Title => _report?.Title ?? "Statement";

    public IEnumerable<(string Name, Value Value)> Details =>
        _report?.Details.Where(detail => detail.Value != default) ?? [];

    public string? Status => Detail("status").Text;

    public Grid Products { get; private set; } = Grid.None;

    public Grid Lines { get; private set; } = Grid.None;

    public Grid Disputes { get; private set; } = Grid.None;

    public IEnumerable<Value> OpenDisputes =>
        Disputes.Rows.Where(row => row["status"].Text == "open").Select(row => row["dispute"]).Distinct();

    private long Number => RequestContext.Whole("number");

    protected override async Task LoadAsync()
    {
        _report = await StatementsReport.OneAsync(Number, Query, Ledger, Context);
        Products = await GridAsync(_report.Summary!) with
        {
            Columns = ["product", "component", "amount_eur"],
            Link = (row, column) => AsDrafted(row, column, Detail("period")),
        };
        Lines = await GridAsync(_report) with
        {
            Caption = "By day",
            Columns = ["day", "product", "component", "amount_eur"],
            Link = (row, column) => AsDrafted(row, column, row["day"]),
        };
        var disputes = await GridAsync(
            await DisputeHandler.ListAsync(
                Query with
                {
                    Period = DayRange.ParsePeriod(Detail("period").Text!),
                },
                Ledger,
                Context
            )
        );
        Disputes = new(
            "Disputes",
            ["dispute", "status", "step", "recorded_at", "user", "text"],
            [.. disputes.Rows.Where(row => row["statement"].Whole == Number)]
        )
        {
            Empty = "This statement is not disputed.",
        };
        Download = Api($"statement/{Number}");

        string? AsDrafted(Row row, string column, Value period) =>
            column == "amount_eur" ? Explain(row, ("period", period), ("asOf", Detail("position"))) : null;
    }

    protected override Task<string?> ActAsync(string act) =>
        act switch
        {
            "approve" => DoAsync(Right.Approve, async () =>
                await DecideStatementsHandler.ApproveAsync(await DraftAsync(), Ledger, RequestContext.Actor, Context)
            ),
            "reject" => DoAsync(Right.Reject, async () =>
                await DecideStatementsHandler.RejectAsync(
                    await DraftAsync(),
                    RequestContext.Required("reason"),
                    Ledger,
                    RequestContext.Actor,
                    Context
                )
            ),
            "dispute" => DoAsync(Right.Dispute, () =>
                DisputeHandler.RaiseAsync(
                    Number,
                    RequestContext.Required("reason"),
                    RequestContext.User.Party,
                    Ledger,
                    RequestContext.Actor,
                    Context
                )
            ),
            "comment" => DoAsync(Right.Dispute, () =>
                DisputeHandler.CommentAsync(
                    RequestContext.Whole("dispute"),
                    RequestContext.Required("text"),
                    RequestContext.User.Party,
                    Ledger,
                    RequestContext.Actor,
                    Context
                )
            ),
            "resolve" => DoAsync(Right.Settle, () =>
                DisputeHandler.ResolveAsync(
                    RequestContext.Whole("dispute"),
                    RequestContext.Required("text"),
                    Ledger,
                    RequestContext.Actor,
                    Context
                )
            ),
            _ => base.ActAsync(act),
        };

    private Value Detail(string name) => Details.FirstOrDefault(detail => detail.Name == name).Value;

    private async Task<Drafts> DraftAsync() =>
        new(
            (await StatementLog.FindAsync(await Ledger.AsOfAsync(null, Context.Cancellation), Number))
                .Statement
                .Content
                .Span,
            Numbers: [Number]
        );
}

using Ledger.Store.Statements;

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

    private long Number => Visit.Whole("number");

    protected override async Task LoadAsync()
    {
        _report = await StatementsReport.OneAsync(Number, Question, Ledger, Work);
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
                Question with
                {
                    Period = DayRange.ParsePeriod(Detail("period").Text!),
                },
                Ledger,
                Work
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
                await DecideStatementsHandler.ApproveAsync(await DraftAsync(), Ledger, Visit.Actor, Work)
            ),
            "reject" => DoAsync(Right.Reject, async () =>
                await DecideStatementsHandler.RejectAsync(
                    await DraftAsync(),
                    Visit.Required("reason"),
                    Ledger,
                    Visit.Actor,
                    Work
                )
            ),
            "dispute" => DoAsync(Right.Dispute, () =>
                DisputeHandler.RaiseAsync(Number, Visit.Required("reason"), Visit.User.Party, Ledger, Visit.Actor, Work)
            ),
            "comment" => DoAsync(Right.Dispute, () =>
                DisputeHandler.CommentAsync(
                    Visit.Whole("dispute"),
                    Visit.Required("text"),
                    Visit.User.Party,
                    Ledger,
                    Visit.Actor,
                    Work
                )
            ),
            "resolve" => DoAsync(Right.Settle, () =>
                DisputeHandler.ResolveAsync(Visit.Whole("dispute"), Visit.Required("text"), Ledger, Visit.Actor, Work)
            ),
            _ => base.ActAsync(act),
        };

    private Value Detail(string name) => Details.FirstOrDefault(detail => detail.Name == name).Value;

    private async Task<Drafts> DraftAsync() =>
        new(
            (await StatementLog.FindAsync(await Ledger.AsOfAsync(null, Work.Cancellation), Number))
                .Statement
                .Content
                .Span,
            Numbers: [Number]
        );
}

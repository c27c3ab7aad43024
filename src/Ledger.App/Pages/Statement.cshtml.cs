using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Plausibility;
using Ledger.UseCases.Stating;

namespace Ledger.App.Pages;

/// <summary>One statement, fit for printing, and its disputes.</summary>
[Needs(Right.ReadOwn)]
public sealed class StatementPage : LedgerPage
{
    private Report? _report;

    public override string Title => _report?.Title ?? "Statement";

    public IEnumerable<(string Name, Value Value)> Details =>
        _report?.Details.Where(detail =>
            detail.Value != default && detail.Name is not ("corrections" or "correction_amounts")
        ) ?? [];

    public string? Status => Detail("status").Text;

    public bool IsOutdated => Detail("standing").Text == "outdated";

    public override bool HasOwnPeriod => true;

    public bool IsOwnDraft =>
        RequestContext.User.Name.Equals(Detail("drafted_by").Text, StringComparison.OrdinalIgnoreCase);

    public Grid Corrections { get; private set; } = Grid.None;

    public Grid Products { get; private set; } = Grid.None;

    public Grid Lines { get; private set; } = Grid.None;

    public StatementDisputes Disputes { get; private set; } = StatementDisputes.None;

    /// <summary>Gets the warnings for the days of a draft, if it has any and the user may read them.</summary>
    public Grid? Warnings { get; private set; }

    private long Number => Given.Get(StatementLog.Number);

    public static bool IsProof(string detail) =>
        detail is "run" or "position" or "ledger" or "checkpoint" or "signature";

    protected override async Task LoadAsync()
    {
        _report = await AskAsync(new StatementReport(), new(Number, Query.AsOf, Query.Party));
        Products = await GridAsync(_report.Summary!) with
        {
            Columns = ["product", "component", "amount_eur"],
            Link = (row, column) => AsDrafted(row, column, Detail("period")),
        };
        Corrections = await CorrectionsAsync();
        Lines = await GridAsync(_report) with
        {
            Caption = "By day",
            Columns = ["day", "product", "component", "amount_eur"],
            Link = (row, column) => AsDrafted(row, column, row["day"]),
        };
        Disputes = await StatementDisputes.LoadAsync(this, Session, Number);
        Download = Api($"statement/{Number}");
        if (Status == "draft" && Session.MayReadAll)
            Warnings = await WarningsAsync();

        // An adjustment's amounts are differences, so they lead to the reruns that made them, and not to the new totals.
        string? AsDrafted(Row row, string column, Value period) =>
            column != "amount_eur" ? null
            : Detail("kind").Text == "adjustment"
                ? Link("/adjustments", ("party", row["party"]), ("period", period), ("asOf", Detail("position")))
            : Explain(row, ("period", period), ("asOf", Detail("position")));
    }

    protected override async Task<string?> ActAsync(string act) =>
        await (
            act switch
            {
                "approve" => DoAsync(new ApproveDrafts(await DraftAsync())),
                "reject" => DoAsync(new RejectDrafts(await DraftAsync(), Given.Get(Common.Reason))),
                _ => base.ActAsync(act),
            }
        );

    private async Task<Grid> CorrectionsAsync()
    {
        var snapshot = await Session.SnapshotAsync(Query.AsOf);
        var (statement, _) = await StatementLog.FindAsync(snapshot, Number, Query.Party);
        var views = await StatementView.AttributedAsync([statement], isForParty: true, snapshot, Session);
        Columns<Correction> columns = new()
        {
            { "event", correction => correction.Cause.Position },
            { "reason", correction => correction.Cause.Reason },
            { "amount_eur", correction => correction.Amount },
        };
        return Grid.Of("Corrections", views[0].Corrections!, columns) with
        {
            Link = (row, column) => column == "event" && Session.MayReadAll ? Link($"/log/{row[column]}") : null,
        };
    }

    private async Task<Grid?> WarningsAsync()
    {
        var snapshot = await Session.SnapshotAsync(Query.AsOf);
        var (statement, _) = await StatementLog.FindAsync(snapshot, Number);
        if (await WarningLog.ReadAsync(snapshot, Cautions.DaysOf([statement.Content])) is not [_, ..] warnings)
            return null;
        return await GridAsync(WarningsReport.Of("Warnings for these days", warnings, snapshot.At)) with
        {
            Columns = ["import", "user", "state", "text"],
            Link = (row, column) => column == "import" ? Link($"/log/{row[column]}") : null,
        };
    }

    private Value Detail(string name) => Details.FirstOrDefault(detail => detail.Name == name).Value;

    private async Task<Drafts> DraftAsync() =>
        new(
            (await StatementLog.FindAsync(await Session.SnapshotAsync(), Number, Session.OwnParty))
                .Statement
                .Content
                .Span,
            Numbers: [Number]
        );
}

using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.Closing;
using Ledger.UseCases.Requesting;

namespace Ledger.App.Pages;

/// <summary>The checklist of a period, its close, and the requests to change closed days.</summary>
[Needs(Right.ReadAll)]
public sealed class ClosingPage : LedgerPage
{
    public override string Title => "Closing";

    public Grid Steps { get; private set; } = Grid.None;

    public Grid Requests { get; private set; } = Grid.None;

    /// <summary>Tells whether the statements are final, and some day is still to be closed.</summary>
    public bool IsReady { get; private set; }

    protected override async Task LoadAsync()
    {
        Steps = await GridAsync(await AskAsync(new ChecklistReport(), Query)) with
        {
            Link = (row, column) => column == "step" ? Link(NextAction.PageOf($"{row[column]}")) : null,
        };

        // A request that waits is shown whatever its period, so that none is overlooked.
        var requests = await GridAsync(await AskAsync(new RequestsReport(), Query with { Period = DayRange.All }));
        var snapshot = await Session.SnapshotAsync(Query.AsOf);
        var own = (await RequestLog.TouchingAsync(snapshot, Query.Period)).ConvertAll(request => $"{request.Number}");
        Requests = requests with
        {
            Caption = "Requests",
            Rows =
            [
                .. requests.Rows.Where(row => row["status"].Text == "waiting" || own.Contains($"{row["request"]}")),
            ],
            Columns = ["request", "status", "user", "change", "reason", "days", "moves_eur", "decided_by"],
            Empty = "No one has asked to change a closed day of this period.",
            Link = (row, column) => column == "request" ? Link($"/requests/{row[column]}") : null,
        };
        IsReady =
            Steps.Rows.Any(row => (row["step"].Text, row["state"].Text) == ("approved", "done"))
            && !(await ClosedDays.InAsync(snapshot, Query.Period)).Contains(Query.Period);
        Download = Api($"checklist/{Period}");
    }

    protected override Task<string?> ActAsync(string act) =>
        act == "close" ? DoAsync(new ClosePeriod(Query.Period)) : base.ActAsync(act);
}

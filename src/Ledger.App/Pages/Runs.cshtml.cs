using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.Reporting;
using Ledger.UseCases.Settling;

namespace Ledger.App.Pages;

/// <summary>Queues days for the workers, and shows how far they are.</summary>
[Needs(Right.Settle)]
public sealed class RunsPage : LedgerPage
{
    public override string Title => "Runs";

    public Grid Days { get; private set; } = Grid.None;

    public Grid Jobs { get; private set; } = Grid.None;

    public int Standing => Days.Rows.Count(day => day["state"].Text is "settled" or "provisional");

    public bool IsBusy { get; private set; }

    public bool HasFailures => Jobs.Rows.Any(job => job["state"].Text == "failed");

    protected override async Task LoadAsync()
    {
        var jobs = await AskAsync(new WorkReport(), new());
        Jobs = await GridAsync(jobs) with
        {
            Caption = "Work, of any period",
            Empty = "Nothing is queued, and nothing has failed.",
            Link = (row, column) => column == "error" ? Link("/reports/gaps", ("period", row["day"])) : null,
        };
        // A run that was recorded while this page was made is shown the next time round.
        IsBusy =
            AsOfText is null
            && (jobs.AsOf.Position > At.Position || Jobs.Rows.Any(job => job["state"].Text != "failed"));
        Days = await GridAsync(await AskAsync(new DaysReport(), Query)) with
        {
            Caption = "Days",
            Link = (row, column) => column == "run" ? Link("/positions", ("period", row["day"])) : null,
        };
    }

    protected override Task<string?> ActAsync(string act) =>
        DoAsync(act == "retry" ? new RetryWork() : new QueueRerunsCommand().Read(Given));
}

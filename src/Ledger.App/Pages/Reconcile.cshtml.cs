using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.Reconciling;
using Microsoft.AspNetCore.Mvc;

namespace Ledger.App.Pages;

/// <summary>Someone else's figures against ours.</summary>
[Needs(Right.ReadOwn)]
[RequestSizeLimit(ServiceSettings.MostFileBytes)]
public sealed class ReconcilePage : LedgerPage
{
    public override string Title => "Reconcile";

    public Grid? Differences { get; private set; }

    public Grid Kept { get; private set; } = Grid.None;

    /// <summary>Gets the number of the reconciliation that has just been kept.</summary>
    public long? KeptNumber { get; private set; }

    // After keeping, the list must reach beyond the moment at which the request began.
    protected override async Task LoadAsync() =>
        Kept = await GridAsync(
            await AskAsync(new ReconciliationsReport(), KeptNumber is null ? Query : Query with { AsOf = null })
        ) with
        {
            Columns = ["reconciliation", "days", "file", "compared", "differing", "recorded_at", "user", "disputes"],
            Empty = "No reconciliation has been kept for this period.",
            Link = (row, column) =>
                column is "reconciliation" or "file" ? Link($"/reconciliations/{row["reconciliation"]}") : null,
        };

    protected override async Task<string?> ActAsync(string act)
    {
        await Given.ReceiveUploadsAsync();

        // Unless it is kept, it records nothing, so the past may be reconciled too.
        var request = new ReconcileCommand().Read(Given);
        var report = Given.Get(KeepReconciliationCommand.Keep)
            ? await SendAsync(new KeepReconciliation(request))
            : (await RequestContext.SendAsync(request))!;
        KeptNumber = report.Details.FirstOrDefault(detail => detail.Name == "reconciliation").Value.Whole;
        Differences = await GridAsync(report) with
        {
            Empty = "Every figure agrees.",
            Link = (row, column) =>
                column switch
                {
                    "ours_eur" => Explain(row, ("period", row["period"]), ("at", row["start"])),
                    "correction" when Session.MayReadAll => Link($"/log/{row[column]}"),
                    _ => null,
                },
        };
        return null;
    }
}

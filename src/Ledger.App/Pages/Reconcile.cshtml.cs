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

    protected override Task LoadAsync() => Task.CompletedTask;

    protected override async Task<string?> ActAsync(string act)
    {
        await Given.ReceiveUploadsAsync();

        // It records nothing, so the past may be reconciled too.
        var report = await RequestContext.SendAsync(new ReconcileCommand().Read(Given));
        Differences = await GridAsync(report!) with
        {
            Empty = "Every figure agrees.",
            Link = (row, column) =>
                column == "ours_eur" ? Explain(row, ("period", row["period"]), ("at", row["start"])) : null,
        };
        return null;
    }
}

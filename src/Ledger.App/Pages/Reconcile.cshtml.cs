using Ledger.App.Pages.Shared;
using Ledger.App.Service;
using Ledger.Evidence.EventFormats;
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
        var command = new Reconcile(
            (await RequestContext.UploadsAsync())[0],
            Query,
            RequestContext.Number("tolerance"),
            RequestContext.Flag("complete"),
            Options: RequestContext.ReadOptions
        );
        Differences = await GridAsync(await ReconcileHandler.HandleAsync(command, Ledger, Context)) with
        {
            Empty = "Every figure agrees.",
            Link = (row, column) =>
                column == "ours_eur" ? Explain(row, ("period", row["period"]), ("at", row["start"])) : null,
        };
        return null;
    }
}

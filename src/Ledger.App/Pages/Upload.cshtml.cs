using Ledger.App.Pages.Shared;
using Ledger.App.Service;
using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.UseCases.Importing;
using Microsoft.AspNetCore.Mvc;

namespace Ledger.App.Pages;

/// <summary>Imports files, after a preview of their effect.</summary>
[Needs(Right.Import)]
[RequestSizeLimit(ServiceSettings.MostFileBytes)]
public sealed class UploadPage : LedgerPage
{
    public override string Title => "Upload";

    public List<Grid> Preview { get; } = [];

    protected override Task LoadAsync() => Task.CompletedTask;

    protected override async Task<string?> ActAsync(string act)
    {
        var command = new ImportFiles(
            await RequestContext.UploadsAsync(),
            RequestContext.Text("reason"),
            RequestContext.ReadOptions
        );
        if (act == "import")
        {
            Require(Right.Import);
            var outcome = await ImportFilesHandler.HandleAsync(command, Ledger, RequestContext.Actor, Context);
            Preview.Add(
                await GridAsync(outcome.ToReport()) with
                {
                    Link = (_, column) =>
                        column == "import" && RequestContext.User.May(Right.ReadAll)
                            ? Link(
                                $"/log/{outcome.Import}",
                                ("period", outcome.Days is [var day, ..] ? day.Iso()[..7] : Period)
                            )
                            : null,
                }
            );
            return null;
        }

        Require(Right.Settle);
        var (effect, review) = await PreviewImportHandler.HandleAsync(command, Ledger, RequestContext.Actor, Context);
        Preview.Add(
            await GridAsync(effect) with
            {
                Caption = "What it would do to each party",
                Bar = "amount_eur",
                Empty = "It would change no amount.",
            }
        );
        Preview.Add(
            await GridAsync(ChangesReport.Of("Values that it would change", review.Changes, review.Changed, At)) with
            {
                Columns = ["value", "before", "after", "file", "row"],
                Empty = "It replaces no recorded value.",
            }
        );
        return null;
    }
}

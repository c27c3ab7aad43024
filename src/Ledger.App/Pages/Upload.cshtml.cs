using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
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
        await Given.ReceiveUploadsAsync();
        await (act == "import" ? ImportAsync() : PreviewAsync());
        return null;
    }

    private async Task ImportAsync()
    {
        var report = await SendAsync(new ImportCommand().Read(Given));
        var month = report.Notices[^1] is ImportStored { Days: [var day, ..] } ? day.Iso()[..7] : Period;
        Preview.Add(
            await GridAsync(report) with
            {
                Link = (row, column) =>
                    column == "import" && RequestContext.User.May(Right.ReadAll)
                        ? Link($"/log/{row[column]}", ("period", month))
                        : null,
            }
        );
    }

    private async Task PreviewAsync()
    {
        var preview = (ImportPreview)await SendAsync(new PreviewImportCommand().Read(Given));

        // The changed values get a table of their own.
        var effect = preview with { Notices = [.. preview.Notices.Skip(preview.Review.FirstChanges().Count)] };
        Preview.Add(
            await GridAsync(effect) with
            {
                Caption = "What it would do to each party",
                Bar = "amount_eur",
                Empty = "It would change no amount.",
            }
        );
        Preview.Add(
            await GridAsync(
                ChangesReport.Of("Values that it would change", preview.Review.Changes, preview.Review.Changed, At)
            ) with
            {
                Columns = ["value", "before", "after", "file", "row"],
                Empty = "It replaces no recorded value.",
            }
        );
    }
}

using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.Formats.Faults;
using Ledger.Formats.Headers;
using Ledger.Formats.Importing;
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

    /// <summary>The layout that is being described, if one is.</summary>
    public LayoutForm? Mapping { get; private set; }

    protected override Task LoadAsync() => Task.CompletedTask;

    protected override async Task<string?> ActAsync(string act)
    {
        await Given.ReceiveUploadsAsync();
        var import = new ImportCommand().Read(Given);
        if (act == "describe")
        {
            Mapping = await ProposeAsync(import, LayoutForm.From(Request.Form));
            return null;
        }

        // A layout that is being described goes with its file, and both are recorded or neither.
        Mapping = act.EndsWith("-layout", StringComparison.Ordinal) ? LayoutForm.From(Request.Form) : null;
        if (Mapping is not null)
            import = await Mapping.AddToAsync(import);

        try
        {
            await (
                act.StartsWith("import", StringComparison.Ordinal)
                    ? ImportAsync(import)
                    : PreviewAsync(new(import.Files, import.Reason, import.Options, import.Strict))
            );
        }
        catch (RefusedException refusal) when (Mapping is null && refusal.Details.Any(IsUnknownHeader))
        {
            Mapping = await ProposeAsync(import, null);
            throw;
        }

        return null;
    }

    private static bool IsUnknownHeader(Message detail) =>
        detail
            is InFile
            {
                Cause: NoKnownHeader { NotUnderstood.Count: > 1 }
                    or NoKnownHeader { Understood.Count: > 0 }
                    or HeaderLacksColumns
                    or SheetPassedOver { Cause: NoKnownHeader { NotUnderstood.Count: > 1 } or HeaderLacksColumns }
            };

    /// <param name="earlier">Its name and its table stay, since the user has chosen them.</param>
    private async Task<LayoutForm> ProposeAsync(ImportFiles import, LayoutForm? earlier)
    {
        var options = import.Options! with { Layout = earlier?.Name is { Length: > 0 } name ? name : null };
        if (earlier is not null)
            options = options with
            {
                Constants = new Dictionary<string, string>(options.Constants)
                {
                    [Constants.TableName] = Constants.Read($"{Constants.TableName}={earlier.Layout.Table}").Value,
                },
            };

        var draft = (LayoutDraft)await SendAsync(new ProposeLayout(import.Files, options));
        return new(draft.Name, draft.Proposal, earlier?.Zone ?? options.Zone?.Name);
    }

    /// <summary>Shows how the files were read as two tables, and gives the other notices.</summary>
    private List<Message> ShowAccounts(IEnumerable<Message> notices)
    {
        List<Message> all =
        [
            .. notices.Where(notice =>
                notice
                    is not (
                        FilesAsRead { First.File: LayoutForm.FileName }
                        or FirstRowAsRead { File: LayoutForm.FileName }
                    )
            ),
        ];
        Preview.Add(
            Grid.Of(
                "How the files were read",
                all.OfType<FilesAsRead>(),
                new()
                {
                    { "file", files => AccountWording.Files(files) },
                    { "how", files => AccountWording.Way(files.First, Reader.Pages) },
                }
            )
        );
        Preview.Add(
            Grid.Of(
                "The first rows, as understood",
                all.OfType<FirstRowAsRead>(),
                new()
                {
                    { "file", first => first.File },
                    { "row", first => (long)first.Row.Row },
                    { "understood_as", first => AccountWording.Understood(first.Row) },
                }
            ) with
            {
                Empty = "No row has a value.",
            }
        );
        return all.FindAll(notice => notice is not (FilesAsRead or FirstRowAsRead));
    }

    private async Task ImportAsync(ImportFiles import)
    {
        var report = await SendAsync(import);
        Mapping = null;
        var month = report.Notices[^1] is ImportStored { Days: [var day, ..] } ? day.Iso()[..7] : Period;
        report = report with { Notices = ShowAccounts(report.Notices) };
        Preview.Insert(
            0,
            await GridAsync(report) with
            {
                Link = (row, column) =>
                    column == "import" && RequestContext.User.May(Right.ReadAll)
                        ? Link($"/log/{row[column]}", ("period", month))
                        : null,
            }
        );
    }

    private async Task PreviewAsync(PreviewImport command)
    {
        var preview = (ImportPreview)await SendAsync(command);

        // The changed values get a table of their own.
        var effect = preview with
        {
            Notices = ShowAccounts(preview.Notices.Skip(preview.Review.FirstChanges().Count)),
        };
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

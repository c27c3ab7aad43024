using System.Text;
using Ledger.App.Messages;
using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.Domain.Inputs;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;

namespace Ledger.App.Pages;

/// <summary>A form for a few rows of a table. They are imported like a file, and only after their effect has been shown.</summary>
[Needs(Right.Settle)]
public sealed class EnterPage : LedgerPage
{
    private List<string[]>? _posted;

    public static IReadOnlyList<(string Name, string Title)> Tables { get; } =
    [
        ("prices", "A price"),
        ("flows", "A flow"),
        (FactTables.CapacityAdjustments, "A capacity adjustment"),
        (FactTables.SharingKeys, "A sharing key"),
        (FactTables.Parameters, "A parameter"),
        (FactTables.ExpectedDeliveries, "An expected delivery"),
        (FactTables.SettlementCalendar, "A settlement run"),
        (FactTables.BillingDetails, "Billing details"),
    ];

    public override string Title => "Enter by hand";

    public override bool KeepsForm => true;

    public OwnTable? Table =>
        TableCatalog.All.FirstOrDefault(table =>
            table.Name == Given.Text("table") && Tables.Any(offered => offered.Name == table.Name)
        );

    /// <summary>Gets the rows as they were typed. A sharing key starts with two, since it has a row for each party.</summary>
    public List<string[]> Rows =>
        _posted ?? [.. Enumerable.Repeat(EmptyRow, Table?.Name == FactTables.SharingKeys ? 2 : 1)];

    public List<Grid> Effect { get; } = [];

    /// <summary>Gets the digest of the rows whose effect is shown.</summary>
    public Digest? Previewed { get; private set; }

    private string[] EmptyRow => [.. Table!.Columns.Select(_ => "")];

    protected override Task LoadAsync() => Task.CompletedTask;

    protected override async Task<string?> ActAsync(string act)
    {
        if (Table is not { } table || Request.Form["cell"].Count % table.Columns.Count != 0)
            return await base.ActAsync(act);

        _posted = [.. Request.Form["cell"].Select(cell => cell ?? "").Chunk(table.Columns.Count)];
        if (act == "more")
        {
            _posted.Add(EmptyRow);
            return null;
        }

        // In a file, 1,234 may be a thousand and more. Someone who types it may as well mean a little over one.
        if (
            _posted
                .SelectMany(row => row)
                .FirstOrDefault(cell => cell.Contains(',') && !cell.Any(char.IsLetter) && !cell.Contains(':')) is
            { } number
        )
            throw new RefusedException(new CommaInTypedNumber(number));

        var bytes = Encoding.UTF8.GetBytes(
            string.Concat(
                _posted.Prepend([.. table.Columns]).Select(row => $"{string.Join(',', row.Select(Quoted))}\n")
            )
        );
        var import = new ImportFiles(
            [InputFile.Of($"entered-{table.Name.Replace(' ', '-')}.csv", bytes)],
            Given.Get(Common.OptionalReason),
            new(DecimalMark.Point)
        );

        // Rows that were changed after their preview get a new one.
        if (act == "record" && Given.Text("previewed") == Digest.Of(bytes).Hex)
            return await DoAsync(import);

        var preview = (ImportPreview)await SendAsync(new PreviewImport(import.Files, import.Reason, import.Options));
        if (preview.Review.Counts is { Added: 0, Changed: 0, Repeated: 0 })
            throw new RefusedException(new NothingWasEntered());

        Effect.Add(
            await GridAsync(
                preview with
                {
                    Notices = [.. preview.Notices.Where(notice => notice is not FilesAsRead)],
                }
            ) with
            {
                Caption = "What it would do to each party",
                Bar = "amount_eur",
                Empty = "It would change no amount.",
            }
        );
        Previewed = Digest.Of(bytes);
        return null;
    }

    private static string Quoted(string cell) => $"\"{cell.Trim().Replace("\"", "\"\"")}\"";
}

using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Operations;

namespace Ledger.App.Pages;

/// <summary>The rows of an imported file around one of them.</summary>
[Needs(Right.ReadAll)]
public sealed class SourcePage : LedgerPage
{
    private static readonly Parameter<long> WhichRow = Parameter.Whole("row", "", "The row to show") with
    {
        Default = 1,
    };

    public override string Title => "Source file";

    public SourceFile? Kept { get; private set; }

    public int Row => (int)Given.Get(WhichRow);

    public IReadOnlyList<(int Number, string Text)> Lines { get; private set; } = [];

    protected override async Task LoadAsync()
    {
        Kept = await SourceFiles.FindAsync(Given.Get(SourceDownload.Which), await Session.SnapshotAsync(Query.AsOf));
        Lines = await SourceRows.AroundAsync(Kept, Given.Text("member"), Row, Session);
    }
}

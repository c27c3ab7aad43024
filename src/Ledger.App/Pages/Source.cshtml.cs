using Ledger.App.Pages.Shared;
using Ledger.App.Service;
using Ledger.Evidence.EventFormats;
using Ledger.UseCases.Auditing;

namespace Ledger.App.Pages;

/// <summary>The rows of an imported file around one of them.</summary>
[Needs(Right.ReadAll)]
public sealed class SourcePage : LedgerPage
{
    public override string Title => "Source file";

    public SourceFile? Kept { get; private set; }

    public int Row => (int)RequestContext.Whole("row", 1);

    public IReadOnlyList<(int Number, string Text)> Lines { get; private set; } = [];

    protected override async Task LoadAsync()
    {
        Kept = await SourceFiles.FindAsync(
            RequestContext.Required("file"),
            await Ledger.AsOfAsync(Query.AsOf, Context.Cancellation)
        );
        Lines = await SourceRows.AroundAsync(Kept, RequestContext.Text("member"), Row, Ledger, Context);
    }
}

using Ledger.Store.Auditing;

namespace Ledger.App.Pages;

/// <summary>The rows of an imported file around one of them.</summary>
[Needs(Right.ReadAll)]
public sealed class SourcePage : LedgerPage
{
    public override string Title => "Source file";

    public SourceFile? Kept { get; private set; }

    public int Row => (int)Visit.Whole("row", 1);

    public IReadOnlyList<(int Number, string Text)> Lines { get; private set; } = [];

    protected override async Task LoadAsync()
    {
        Kept = await SourceFiles.FindAsync(
            Visit.Required("file"),
            await Ledger.AsOfAsync(Question.AsOf, Work.Cancellation)
        );
        Lines = await SourceRows.AroundAsync(Kept, Visit.Text("member"), Row, Ledger, Work);
    }
}

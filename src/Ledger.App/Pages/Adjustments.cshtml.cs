using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.Reporting;

namespace Ledger.App.Pages;

/// <summary>What each rerun changed, and why.</summary>
[Needs(Right.ReadOwn)]
public sealed class AdjustmentsPage : LedgerPage
{
    public override string Title => "Adjustments";

    public Grid Changes { get; private set; } = Grid.None;

    protected override async Task LoadAsync()
    {
        Changes = await GridAsync(await AskAsync(new AdjustmentsReport(), Query), pageRows: 200) with
        {
            Caption = "What each rerun changed",
            Empty = "No rerun has changed an amount of this period.",
            Link = (row, column) =>
                column switch
                {
                    "amount_eur" => ExplainRerun(row),
                    "causes" when RequestContext.User.May(Right.ReadAll) => Link(
                        $"/log/{row[column].Text!.Split(' ')[^1]}"
                    ),
                    _ => null,
                },
        };
        Download = Api($"adjustments/{Period}", ("party", Query.Party));
    }
}

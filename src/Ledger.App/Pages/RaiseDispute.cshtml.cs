using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.Disputing;
using Ledger.UseCases.Stating;

namespace Ledger.App.Pages;

/// <summary>The form that disputes a statement, with its lines to choose from.</summary>
[Needs(Right.Dispute)]
public sealed class RaiseDisputePage : CasePage
{
    public override string Title => "Raise a dispute";

    public long Number => Given.Get(StatementLog.Number);

    public IReadOnlyDictionary<DisputedLine, Money> Lines { get; private set; } = new Dictionary<DisputedLine, Money>();

    protected override async Task LoadAsync()
    {
        var (statement, _) = await StatementLog.FindAsync(
            await Session.SnapshotAsync(Query.AsOf),
            Number,
            Session.OwnParty
        );
        Lines = DisputableLines.Of(statement.Content);
    }

    protected override Task<string?> ActAsync(string act) =>
        act == "dispute" ? ChangeCaseAsync(new RaiseDisputeCommand().Read(Given)) : base.ActAsync(act);
}

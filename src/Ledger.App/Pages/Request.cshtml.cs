using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.Closing;
using Ledger.UseCases.Requesting;

namespace Ledger.App.Pages;

/// <summary>A request to change closed days, with its effect, and the decision on it.</summary>
[Needs(Right.ReadAll)]
public sealed class RequestPage : LedgerPage
{
    public override string Title => Change is null ? "Request" : $"Request {Change.Number}";

    /// <summary>A request whose files can no longer be imported can still be rejected.</summary>
    public override bool KeepsForm => true;

    public ChangeRequest? Change { get; private set; }

    public Grid Effect { get; private set; } = Grid.None;

    public bool MayDecide => Change is { IsWaiting: true } && !Change.WasMadeBy(RequestContext.Actor);

    protected override async Task LoadAsync()
    {
        Change = await RequestLog.FindAsync(await Session.SnapshotAsync(Query.AsOf), Given.Get(RequestLog.Number));
        Effect = await GridAsync(await AskAsync(new RequestReport(), new(Change.Number, Query.AsOf))) with
        {
            Caption = "What it does to each party on the closed days",
            Bar = "amount_eur",
            Empty = "It changes no amount.",
        };
        Download = Api($"request/{Change.Number}");
    }

    protected override Task<string?> ActAsync(string act) =>
        act switch
        {
            "approve" => DoAsync(new ApproveRequestCommand().Read(Given)),
            "reject" => DoAsync(new RejectRequestCommand().Read(Given)),
            _ => base.ActAsync(act),
        };
}

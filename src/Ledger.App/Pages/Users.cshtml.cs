using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.ManagingUsers;
using Ledger.UseCases.Operations;

namespace Ledger.App.Pages;

/// <summary>The accounts.</summary>
[Needs(Right.Administer)]
public sealed class UsersPage : LedgerPage
{
    public override string Title => "Users";

    public Grid Accounts { get; private set; } = Grid.None;

    /// <summary>An account that was just granted, with its token.</summary>
    public Row? Granted { get; private set; }

    protected override async Task LoadAsync() =>
        Accounts = await GridAsync(await AskAsync(new UsersReport(), new())) with
        {
            Caption = "Accounts in force now",
            Empty = "There is no account yet.",
        };

    protected override async Task<string?> ActAsync(string act)
    {
        if (act == "revoke")
            return await DoAsync(new RevokeUserCommand().Read(Given));
        ICommand command = act == "renew" ? new RenewTokenCommand().Read(Given) : new AddUserCommand().Read(Given);
        Granted = (await GridAsync(await SendAsync(command))).Rows[0];
        return null;
    }
}

using Ledger.App.Pages.Shared;
using Ledger.App.Service;
using Ledger.Evidence.EventFormats;
using Ledger.UseCases.ManagingUsers;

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
        Accounts = await GridAsync(await ManageUsersHandler.ListAsync(Ledger, Context)) with
        {
            Caption = "Accounts in force now",
            Empty = "There is no account yet.",
        };

    protected override async Task<string?> ActAsync(string act)
    {
        var name = RequestContext.Required("account");
        if (act == "revoke")
            return await DoAsync(Right.Administer, () =>
                ManageUsersHandler.RevokeAsync(name, null, Ledger, RequestContext.Actor, Context)
            );
        Require(Right.Administer);
        Granted = (
            await GridAsync(
                await (
                    act == "renew"
                        ? ManageUsersHandler.RenewAsync(name, Ledger, RequestContext.Actor, Context)
                        : ManageUsersHandler.AddAsync(
                            new(
                                name,
                                RequestContext.Required("role"),
                                RequestContext.Party,
                                RequestContext.Text("subject")
                            ),
                            Ledger,
                            RequestContext.Actor,
                            Context
                        )
                )
            )
        ).Rows[0];
        return null;
    }
}

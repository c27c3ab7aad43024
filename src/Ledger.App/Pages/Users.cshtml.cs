using Ledger.Store.Access;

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
        Accounts = await GridAsync(await ManageUsersHandler.ListAsync(Ledger, Work)) with
        {
            Caption = "Accounts in force now",
            Empty = "There is no account yet.",
        };

    protected override async Task<string?> ActAsync(string act)
    {
        var name = Visit.Required("account");
        if (act == "revoke")
            return await DoAsync(Right.Administer, () =>
                ManageUsersHandler.RevokeAsync(name, null, Ledger, Visit.Actor, Work)
            );
        Require(Right.Administer);
        Granted = (
            await GridAsync(
                await (
                    act == "renew"
                        ? ManageUsersHandler.RenewAsync(name, Ledger, Visit.Actor, Work)
                        : ManageUsersHandler.AddAsync(
                            new(name, Visit.Required("role"), Visit.Party, Visit.Text("subject")),
                            Ledger,
                            Visit.Actor,
                            Work
                        )
                )
            )
        ).Rows[0];
        return null;
    }
}

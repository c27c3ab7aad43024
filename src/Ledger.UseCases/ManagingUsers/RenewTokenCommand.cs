using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.ManagingUsers;

public sealed record RenewToken(string Name) : ICommand;

/// <summary>Gives a user a new token. The old one, and every sign-in, ends at once.</summary>
public sealed class RenewTokenCommand() : Command<RenewToken>("user renew")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Service,
            Title = "Renew a token",
            Summary = "Replace an account's token",
            Right = Right.Administer,
            Parameters = [AccountGrants.Account],
            Columns = AccountGrants.Columns,
            IsSingle = true,
            ShowsSecret = true,
            Route = "users/renew",
            Examples = ["user renew anna"],
        };

    public override RenewToken Read(Arguments given) => new(given.Get(AccountGrants.Account));

    public override Task<Report> RunAsync(RenewToken command, LedgerSession session) =>
        AccountGrants.RecordAsync(Accounts.NewToken(), accounts => accounts.Find(command.Name), session);
}

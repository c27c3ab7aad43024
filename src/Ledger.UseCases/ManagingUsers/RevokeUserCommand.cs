using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.ManagingUsers;

public sealed record RevokeUser(string Name, string? Reason = null) : ICommand;

/// <summary>Ends an account, and answers with those that remain.</summary>
public sealed class RevokeUserCommand() : Command<RevokeUser>("user revoke")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Service,
            Title = "Revoke a user",
            Summary = "End an account, its token and its sign-ins",
            Right = Right.Administer,
            Parameters = [AccountGrants.Account, Common.OptionalReason],
            Columns = UsersReport.Columns,
            Route = "users/revoke",
            Examples = ["user revoke anna --reason \"has left\""],
        };

    public override RevokeUser Read(Arguments given) =>
        new(given.Get(AccountGrants.Account), given.Get(Common.OptionalReason));

    public override async Task<Report> RunAsync(RevokeUser command, LedgerSession session)
    {
        await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var user = (await Accounts.InForceAsync(session)).Find(command.Name).User;
                return await commit.AppendAsync(
                    session.Actor,
                    [PendingEvent.Of(new UserRevoked(user.Name, Reasons.Optional(command.Reason)), null)]
                );
            },
            session.Cancellation
        );
        return await new UsersReport().RunAsync(new(), session) with { Notices = [new AccountEnded(command.Name)] };
    }
}

public sealed record AccountEnded(string Name) : Message;

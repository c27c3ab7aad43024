using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.ManagingUsers;

/// <param name="Subject">For someone who signs in through OpenID Connect, and so gets no token.</param>
public sealed record AddUser(string Name, string Role, Party? Party = null, string? Subject = null);

public static class ManageUsersHandler
{
    public static Task<Report> AddAsync(AddUser command, LedgerDatabase ledger, Actor actor, OperationContext work)
    {
        var user = new User(
            new Actor(command.Name, actor.Authentication).User,
            Role.Named(command.Role),
            command.Party is { Code: not "" } ? command.Party : null
        );
        var subject = Reasons.Optional(command.Subject);
        if (user.Role == Role.Tso != user.Party is not null)
            throw new RefusedException("The role tso needs a party, and no other role takes one.");
        return GrantAsync(ledger, actor, work, subject is null ? Accounts.NewToken() : null, accounts => accounts.Named(
                user.Name
            )
                is not null
                ? throw new RefusedException(
                    $"There is a user {user.Name} already. Revoke that one first, or renew its token."
                )
            : subject is not null && accounts.WithSubject(subject) is { } other
                ? throw new RefusedException($"That subject is {other.Event.User.Name}'s.")
            : new(user, null, subject));
    }

    /// <summary>Gives a user a new token. The old one, and every sign-in, ends at once.</summary>
    public static Task<Report> RenewAsync(string name, LedgerDatabase ledger, Actor actor, OperationContext work) =>
        GrantAsync(ledger, actor, work, Accounts.NewToken(), accounts => Find(accounts, name));

    public static async Task<Report> RevokeAsync(
        string name,
        string? reason,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    )
    {
        await ledger.Gate.PassAsync(
            async commit =>
                await commit.AppendAsync(
                    actor,
                    [
                        PendingEvent.Of(
                            new UserRevoked(
                                Find(await LoadAsync(ledger, work), name).User.Name,
                                Reasons.Optional(reason)
                            ),
                            null
                        ),
                    ]
                ),
            work.Cancellation
        );
        return await ListAsync(ledger, work) with { Notices = [$"Revoked {name}."] };
    }

    public static async Task<Report> ListAsync(LedgerDatabase ledger, OperationContext work)
    {
        var columns = ColumnsOf<Recorded<UserGranted>>(grant => grant.Event);
        columns["granted_by"] = grant => grant.Header.Actor.User;
        columns["granted_at"] = grant => grant.Header.Time.WholeSecond();
        return Report.Of(
            "Users",
            await ledger.Log.ResolveAsync(null, work.Cancellation),
            (await LoadAsync(ledger, work)).All,
            columns
        );
    }

    private static Task<Report> GrantAsync(
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work,
        string? token,
        Func<Accounts, UserGranted> decide
    ) =>
        ledger.Gate.PassAsync(
            async commit =>
            {
                var grant = decide(await LoadAsync(ledger, work)) with
                {
                    Token = token is null ? null : Accounts.HashOf(token),
                };
                await commit.AppendAsync(actor, [PendingEvent.Of(grant, null)]);
                var columns = ColumnsOf<UserGranted>(same => same);
                columns["token"] = _ => token;
                return Report.Of("User", commit.Head, [grant], columns) with
                {
                    IsSingle = true,
                    Notices = token is null ? [] : ["The token is shown only this once."],
                };
            },
            work.Cancellation
        );

    private static Columns<T> ColumnsOf<T>(Func<T, UserGranted> grant) =>
        new()
        {
            ["name"] = row => grant(row).User.Name,
            ["role"] = row => grant(row).User.Role.Name,
            ["party"] = row => grant(row).User.Party?.Code,
            ["subject"] = row => grant(row).Subject,
        };

    private static UserGranted Find(Accounts accounts, string name) =>
        accounts.Named(name)?.Event ?? throw new NotFoundException($"There is no user {name}.");

    private static async Task<Accounts> LoadAsync(LedgerDatabase ledger, OperationContext work) =>
        (await Accounts.LoadAsync(ledger, null, work.Cancellation)).Accounts;
}

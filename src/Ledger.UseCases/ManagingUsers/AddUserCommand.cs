using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.ManagingUsers;

/// <param name="Subject">It is for someone who signs in through OpenID Connect, and so gets no token.</param>
public sealed record AddUser(string Name, Role Role, Party? Party = null, string? Subject = null) : ICommand;

/// <summary>Makes an account of the service.</summary>
public sealed class AddUserCommand() : Command<AddUser>("user add")
{
    private static readonly Parameter<Role> WhichRole = Parameter
        .RequiredText("role", "ROLE", Phrases.List(Role.All, "or"))
        .Then(Role.Named);
    private static readonly Parameter<Party?> OwnParty = Common.Party with
    {
        Help = "For the role tso: whose figures the user sees",
    };
    private static readonly Parameter<string?> Subject = Parameter.Text(
        "subject",
        "ID",
        "Who the user is to the OpenID Connect provider. No token is made then"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Service,
            Title = "Add a user",
            Summary = "Make an account, and show its token once",
            Right = Right.Administer,
            Parameters = [AccountGrants.Account, WhichRole, OwnParty, Subject],
            Columns = AccountGrants.Columns,
            IsSingle = true,
            ShowsSecret = true,
            Route = "users",
            Examples = ["user add anna --role officer", "user add elia-desk --role tso --party ELIA"],
        };

    public override AddUser Read(Arguments given) =>
        new(given.Get(AccountGrants.Account), given.Get(WhichRole), given.Get(OwnParty), given.Get(Subject));

    public override Task<Report> RunAsync(AddUser command, LedgerSession session)
    {
        var user = new User(
            new Actor(command.Name, session.Actor.Authentication).User,
            command.Role,
            command.Party is { Code: not "" } ? command.Party : null
        );
        var subject = Reasons.Optional(command.Subject);
        if ((user.Role == Role.Tso) != (user.Party is not null))
            throw new RefusedException(new RoleAndPartyDisagree());
        return AccountGrants.RecordAsync(
            subject is null ? Accounts.NewToken() : null,
            accounts => Decide(user, subject, accounts),
            session
        );
    }

    private static UserGranted Decide(User user, string? subject, Accounts accounts)
    {
        if (accounts.Named(user.Name) is not null)
            throw new RefusedException(new UserExists(user.Name));
        if (subject is not null && accounts.WithSubject(subject) is { } other)
            throw new RefusedException(new SubjectIsTaken(other.Event.User.Name));
        return new(user, null, subject);
    }
}

public sealed record RoleAndPartyDisagree : Message;

public sealed record UserExists(string Name) : Message;

public sealed record SubjectIsTaken(string By) : Message;

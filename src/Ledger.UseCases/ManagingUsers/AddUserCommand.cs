using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Formats.Values;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.ManagingUsers;

/// <param name="Subject">It is for someone who signs in through OpenID Connect, and so gets no token.</param>
public sealed record AddUser(
    string Name,
    Role Role,
    Party? Party = null,
    string? Subject = null,
    string? Tables = null,
    string? Areas = null
) : ICommand;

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

    private static readonly Parameter<string?> Tables = Parameter.Text(
        "tables",
        "LIST",
        "For the role feeder: the only tables that it may deliver, such as flows,prices"
    );

    private static readonly Parameter<string?> Areas = Parameter.Text(
        "areas",
        "LIST",
        "For the role feeder: the only areas that it may deliver for, with their borders"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Service,
            Title = "Add a user",
            Summary = "Make an account, and show its token once",
            Right = Right.Administer,
            Parameters = [AccountGrants.Account, WhichRole, OwnParty, Subject, Tables, Areas],
            Columns = AccountGrants.Columns,
            IsSingle = true,
            ShowsSecret = true,
            Route = "users",
            Examples =
            [
                "user add anna --role officer",
                "user add elia-desk --role tso --party ELIA",
                "user add elia-meters --role feeder --tables flows,prices --areas BE",
            ],
        };

    public override AddUser Read(Arguments given) =>
        new(
            given.Get(AccountGrants.Account),
            given.Get(WhichRole),
            given.Get(OwnParty),
            given.Get(Subject),
            given.Get(Tables),
            given.Get(Areas)
        );

    public override async Task<Report> RunAsync(AddUser command, LedgerSession session)
    {
        var user = new User(
            new Actor(command.Name, session.Actor.Authentication).User,
            command.Role,
            command.Party is { Code: not "" } ? command.Party : null
        );
        var subject = Reasons.Optional(command.Subject);
        if ((user.Role == Role.Tso) != (user.Party is not null))
            throw new RefusedException(new RoleAndPartyDisagree());
        if (user.Role != Role.Feeder && (command.Tables ?? command.Areas) is not null)
            throw new RefusedException(new OnlyFeedersHaveLimits());

        var snapshot = await session.SnapshotAsync();
        var names = new Names(snapshot.Reference);
        if (user.Party is { } party && !await ExistsAsync(party, names, snapshot))
            throw new RefusedException(new UnknownFilterName("party", party.Code, names.NearestParties(party.Code)));

        user = user with { Limits = LimitLists.Read(command.Tables, command.Areas, names) };
        return await AccountGrants.RecordAsync(
            subject is null ? Accounts.NewToken() : null,
            accounts => Decide(user, subject, accounts),
            session
        );
    }

    /// <summary>A party needs no registration to be paid, so one that has a statement exists too.</summary>
    private static async Task<bool> ExistsAsync(Party party, Names names, Snapshot snapshot) =>
        names.IsNamedInReference(party)
        || await snapshot
            .Log.ReadAsync<StatementDrafted>(snapshot.Everything, snapshot.Cancellation)
            .AnyAsync(statement => Party.Named(statement.Event.Party.Code) == party, snapshot.Cancellation);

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

public sealed record OnlyFeedersHaveLimits : Message;

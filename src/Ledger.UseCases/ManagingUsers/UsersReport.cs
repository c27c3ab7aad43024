using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.ManagingUsers;

/// <summary>Lists the accounts in force.</summary>
public sealed class UsersReport() : Query<NoArguments>("users")
{
    internal static readonly Columns<Recorded<UserGranted>> Columns = new()
    {
        { AccountGrants.AccountColumns, grant => grant.Event },
        { "granted_by", grant => grant.Header.Actor.User },
        { "granted_at", grant => grant.Header.Time.WholeSecond() },
        { AccountGrants.LimitColumns, grant => grant.Event.User.Limits },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Service,
            Title = "Accounts",
            Summary = "The accounts in force",
            Right = Right.Administer,
            Columns = Columns,
            Examples = ["users"],
        };

    public override NoArguments Read(Arguments given) => new();

    public override async Task<Report> RunAsync(NoArguments request, LedgerSession session) =>
        Report.Of(
            "Users",
            await session.Ledger.Log.ResolveAsync(null, session.Cancellation),
            (await Accounts.InForceAsync(session)).All,
            Columns
        );
}

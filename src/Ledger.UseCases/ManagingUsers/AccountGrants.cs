using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.ManagingUsers;

/// <summary>Records an account, new or renewed, and shows its token.</summary>
internal static class AccountGrants
{
    public static readonly Parameter<string> Account = Parameter.TextArgument(
        "account",
        "NAME",
        "The user's name, as the log has it"
    );

    public static readonly Columns<UserGranted> AccountColumns = new()
    {
        { "name", grant => grant.User.Name },
        { "role", grant => grant.User.Role.Name },
        { "party", grant => grant.User.Party?.Code },
        { "subject", grant => grant.Subject },
    };

    public static readonly Columns<FeederLimits> LimitColumns = new()
    {
        { "tables", limits => limits.Tables.Count == 0 ? null : string.Join(", ", limits.Tables) },
        { "areas", limits => limits.Areas.Count == 0 ? null : string.Join(", ", limits.Areas) },
    };

    public static readonly Columns<Grant> Columns = new()
    {
        { AccountColumns, grant => grant.Account },
        { "token", grant => grant.Token },
        { LimitColumns, grant => grant.Account.User.Limits },
    };

    /// <param name="decide">It gives the account from the accounts in force, or refuses.</param>
    public static Task<Report> RecordAsync(string? token, Func<Accounts, UserGranted> decide, LedgerSession session) =>
        session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var account = decide(await Accounts.InForceAsync(session)) with
                {
                    Token = token is null ? null : Accounts.HashOf(token),
                };
                List<PendingEvent> events = [PendingEvent.Of(account, null)];
                if (account.User.Limits.IsLimited)
                    events.Add(PendingEvent.Of(new FeederLimited(account.User.Name, account.User.Limits), null));
                await commit.AppendAsync(session.Actor, events);
                return Report.OfOne("User", commit.Head, new Grant(account, token), Columns) with
                {
                    Notices = token is null ? [] : [new TokenShownOnce()],
                };
            },
            session.Cancellation
        );

    public sealed record Grant(UserGranted Account, string? Token);
}

public sealed record TokenShownOnce : Message;

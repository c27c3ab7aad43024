using Ledger.UseCases.Founding;
using Ledger.UseCases.ManagingUsers;

namespace Ledger.App.Wording;

/// <summary>Words the messages about making a ledger, and about its accounts.</summary>
internal static class KeepingWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<LedgerMade>(it => it.IsEmpty ? "Made an empty ledger." : "Made a ledger with the European register.");
        words.Add<LedgerExists>(it =>
            it.GrantedRole is null
                ? "Nothing to do: the ledger exists."
                : "The ledger exists, and the role has its rights."
        );
        words.Add<NotAFolder>(it => $"'{it.Path}' is not a folder.");
        words.Add<SampleWritten>(it => $"Wrote synthetic inputs for {it.Period} to {it.Folder}.");
        words.Add<NoSuchUser>(it => $"There is no user {it.Name}.");
        words.Add<TokenShownOnce>(_ => "The token is shown only this once.");
        words.Add<RoleAndPartyDisagree>(_ => "The role tso needs a party, and no other role takes one.");
        words.Add<UserExists>(it => $"There is a user {it.Name} already. Revoke that one first, or renew its token.");
        words.Add<SubjectIsTaken>(it => $"That subject is {it.By}'s.");
        words.Add<AccountEnded>(it => $"Revoked {it.Name}.");
    }
}

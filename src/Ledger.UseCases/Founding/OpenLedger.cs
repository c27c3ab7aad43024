using System.Text;
using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Formats.Europe;
using Ledger.Formats.Files;
using Ledger.Store;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Founding;

/// <summary>Opens a ledger, and gives a new one what it starts with.</summary>
public static class OpenLedger
{
    /// <summary>The name under which a new ledger records its version of the rules.</summary>
    public const string RulesVersionFile = "built-in/rules-version.csv";

    private const string RulesVersionReason = "A new ledger starts with the newest version of the rules";

    /// <param name="founder">This user records what a new ledger starts with.</param>
    public static async Task<LedgerDatabase> OpenAsync(
        string connection,
        Actor founder,
        RuleBook ruleBook,
        Opening opening = Opening.Usual,
        ConnectionPool? keptPool = null,
        CancellationToken cancellation = default
    )
    {
        var ledger = await LedgerDatabase.OpenAsync(
            connection,
            ruleBook,
            wantsRegister: opening != Opening.MakeEmpty,
            keptPool,
            cancellation
        );
        try
        {
            // Two commands may both get here, or one may die on the way. Importing the same files twice changes nothing.
            if (
                await ledger.PendingOriginAsync(cancellation) is { } origin
                && FirstImport(origin, opening, ruleBook) is { } import
            )
                await new ImportCommand().RunAsync(import, LedgerSession.On(ledger, founder, cancellation));
            return ledger;
        }
        catch
        {
            await ledger.DisposeAsync();
            throw;
        }
    }

    // A backup can be restored only into a log without events. So an empty ledger records its version at its first real use.
    private static ImportFiles? FirstImport(LedgerOrigin origin, Opening opening, RuleBook ruleBook)
    {
        var version = VersionFiles(ruleBook.Newest.Number);
        if (origin.WantsRegister)
            return new([.. EuropeanRegister.Files, .. version], EuropeanRegister.Reason);
        return opening == Opening.Usual && version.Count > 0 ? new(version, RulesVersionReason) : null;
    }

    // The first version is in force without being on record.
    private static List<InputFile> VersionFiles(int version) =>
        version == RuleBook.FirstVersion
            ? []
            :
            [
                InputFile.Of(
                    RulesVersionFile,
                    Encoding.UTF8.GetBytes($"name,value\n{DayRegister.RulesVersionParameter},{version}\n")
                ),
            ];
}

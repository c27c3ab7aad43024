using System.Text;
using Ledger.Domain.Rules;
using Ledger.Formats.Europe;
using Ledger.Store;
using Ledger.UseCases.Importing;

namespace Ledger.UseCases.Founding;

/// <summary>Opens a ledger, and gives a new one what it starts with.</summary>
public static class OpenLedger
{
    /// <summary>A new ledger starts with the European register and the newest version of the rules, unless it is to stay empty.</summary>
    /// <param name="founder">This user records what the ledger starts with.</param>
    public static async Task<LedgerDatabase> OpenAsync(
        string connection,
        Actor founder,
        RuleBook ruleBook,
        bool empty = false,
        CancellationToken cancellation = default
    )
    {
        var ledger = await LedgerDatabase.OpenAsync(connection, ruleBook, wantsRegister: !empty, cancellation);
        try
        {
            // Two commands may both get here, or one may die on the way. Importing the same files twice changes nothing.
            if (await ledger.PendingOriginAsync(cancellation) is { WantsRegister: true })
                await ImportFilesHandler.HandleAsync(
                    new(EuropeanRegister.Files, EuropeanRegister.Reason),
                    ledger,
                    founder,
                    new(Cancellation: cancellation)
                );
            return ledger;
        }
        catch
        {
            await ledger.DisposeAsync();
            throw;
        }
    }
}

using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Signing;

namespace Ledger.UseCases.Proving;

/// <summary>What the reader brings from outside, and so need not take on trust.</summary>
public sealed record Trust(PublicKey? Key = null, IReadOnlyList<Checkpoint>? Checkpoints = null);

/// <summary>Checks a whole ledger, and changes nothing.</summary>
public static class VerifyLedgerHandler
{
    public static async Task<Report> HandleAsync(Trust trust, LedgerDatabase ledger, OperationContext work)
    {
        ledger.WarmUp();
        var audit = new Audit();
        var (database, chain) = (new DatabaseChecks(audit, ledger, work), new HeaderChain(audit));
        await database.HeadersAsync(chain);
        Dictionary<Digest, long> files = [];
        await audit.GuardAsync(null, async () => files = await database.PayloadsAsync(chain.Last?.Position ?? 0));

        var isIntact = !audit.HasFaults;
        var keys = isIntact ? await Signer.KeysAsync(ledger.Log, work.Cancellation) : [];
        chain.Check(trust.Checkpoints ?? [], keys.ConvertAll(key => new PublicKey(key.PublicKey)));
        await database.GuardsAsync();
        await database.SourcesAsync(files);
        if (isIntact)
        {
            EventChecks.Keys(audit, chain.Origin, keys, trust.Key);
            var snapshot = await Snapshot.OfAsync(ledger.Log, ledger.RuleBook, chain.At, work.Cancellation);
            var signed = await new AmountChecks(audit, snapshot, DayRange.All, work).RunAsync(chain);
            await database.ProjectionsAsync(snapshot);
            signed = (trust.Checkpoints ?? []).Select(checkpoint => checkpoint.Size).Append(signed).Max();
            audit.Notices.Add(
                $"{chain.Origin} has the root hash {Convert.ToBase64String(chain.Tree.RootAt(chain.Tree.Size))}."
            );
            if (signed < chain.Tree.Size)
                audit.Notices.Add(
                    $"No checkpoint at hand covers the events from {signed + 1} on. Keep one elsewhere: tso-ledger checkpoint --out FILE"
                );
        }
        else
        {
            audit.Notices.Add("Runs, statements and projections were not checked, since the log itself is damaged.");
        }
        return audit.ToReport("Verification of the ledger", chain.At);
    }
}

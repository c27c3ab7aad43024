using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Signing;

namespace Ledger.UseCases.Verifying;

/// <summary>Checks a whole ledger, and changes nothing.</summary>
public sealed class VerifyLedgerReport() : Query<IReadOnlyList<Checkpoint>>("verify")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Evidence,
            Title = "Verification",
            Summary = "Check every hash, guard, run, statement and projection of the ledger",
            Details = "It ends with status 1 on any fault.",
            Right = Right.ReadAll,
            Parameters = [Trust.Kept],
            Columns = Audit.Columns,
            Opening = Opening.LeaveEmpty,
            Examples = ["verify", "verify --checkpoint june.checkpoint"],
        };

    public override IReadOnlyList<Checkpoint> Read(Arguments given) => given.All(Trust.Kept);

    public override async Task<Report> RunAsync(IReadOnlyList<Checkpoint> kept, LedgerSession session)
    {
        var trust = Trust.Of(kept, session, orOwnKey: true);
        session.Ledger.WarmUp();
        var audit = new Audit();
        var (database, chain) = (new DatabaseChecks(audit, session.Ledger, session.Context), new HeaderChain(audit));
        await database.HeadersAsync(chain);
        Dictionary<Digest, long> files = [];
        await audit.GuardAsync(null, async () => files = await database.PayloadsAsync(chain.Last?.Position ?? 0));

        var isIntact = !audit.HasFaults;
        var keys = isIntact ? await Signer.KeysAsync(session.Ledger.Log, session.Cancellation) : [];
        chain.Check(trust.Checkpoints, keys.ConvertAll(key => new PublicKey(key.PublicKey)));
        await database.GuardsAsync();
        await database.SourcesAsync(files);
        if (isIntact)
        {
            EventChecks.Keys(audit, chain.Origin, keys, trust.Key);
            var snapshot = await Snapshot.OfAsync(
                session.Ledger.Log,
                session.Ledger.RuleBook,
                chain.At,
                session.Cancellation
            );
            var signed = await new AmountChecks(audit, snapshot, DayRange.All, session.Context).RunAsync(chain);
            await database.ProjectionsAsync(snapshot);
            signed = trust.Checkpoints.Select(checkpoint => checkpoint.Size).Append(signed).Max();
            audit.Notices.Add(new RootHashIs(chain.Origin, Convert.ToBase64String(chain.Tree.RootAt(chain.Tree.Size))));
            if (signed < chain.Tree.Size)
                audit.Notices.Add(new EventsWithoutCheckpoint(signed + 1));
        }
        else
        {
            audit.Notices.Add(new OnlyTheLogWasChecked());
        }
        return audit.ToReport("Verification of the ledger", chain.At);
    }
}

public sealed record RootHashIs(string Origin, string Root) : Message;

public sealed record EventsWithoutCheckpoint(long First) : Message;

public sealed record OnlyTheLogWasChecked : Message;

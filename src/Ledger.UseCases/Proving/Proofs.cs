using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.Store.Log;

namespace Ledger.UseCases.Proving;

/// <summary>Consistency proofs between two checkpoints.</summary>
public static class Proofs
{
    /// <returns>None if the log does not extend both checkpoints.</returns>
    public static async Task<ConsistencyProof?> MakeAsync(
        Checkpoint old,
        Checkpoint later,
        DatabaseLog log,
        CancellationToken cancellation
    )
    {
        if (old.Size > later.Size)
            throw new RefusedException(
                $"The first checkpoint, of position {old.Size}, is later than the second, of {later.Size}."
            );
        var tree = new MerkleTree();
        await foreach (var header in log.HeadersAsync(new(later.Size), cancellation))
            tree.Add(HeaderFormat.Write(header));
        return
            tree.Size == later.Size
            && new ConsistencyProof(old.Size, tree.Consistency(old.Size, later.Size), later) is var proof
            && proof.Extends(old)
            ? proof
            : null;
    }

    /// <summary>Needs no database.</summary>
    public static Report Verify(Checkpoint old, ConsistencyProof proof, PublicKey? key)
    {
        var (audit, later) = (new Audit(), proof.Checkpoint);
        audit.Start("proof", $"position {later.Size} extends position {old.Size}");
        if (!proof.Extends(old))
            audit.Fault(null, "The proof does not show that its checkpoint extends the one given.");
        if (key is null)
        {
            audit.Notices.Add("The signature was not checked. Give the ledger's public key with --key.");
        }
        else
        {
            audit.Start("signature", $"by {key.Fingerprint}");
            if (!later.IsSignedBy(key))
                audit.Fault(null, $"The checkpoint of position {later.Size} is not signed by {key.Fingerprint}.");
        }
        return audit.ToReport("Verification of a proof", new(later.Size, null));
    }
}

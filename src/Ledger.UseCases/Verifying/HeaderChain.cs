using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Signing;

namespace Ledger.UseCases.Verifying;

/// <summary>Follows a log's headers: no gap, whole commits, time that rises, and the Merkle tree over them.</summary>
internal sealed class HeaderChain(Audit audit)
{
    public const string Passed = "in order and without gaps, in whole commits";

    private bool _isBroken;

    public MerkleTree Tree { get; } = new();

    public Header? Last { get; private set; }

    public LogPoint At => new(Tree.Size, Last?.Time);

    public string Origin => Checkpoint.OriginOf(Tree.RootAt(Math.Min(1, Tree.Size)));

    /// <param name="subtree">The hash that is stored beside the header, if any.</param>
    /// <returns>None from the first fault on, since all that follows rests on it.</returns>
    public Header? Add(byte[] bytes, byte[]? subtree = null)
    {
        var hash = Tree.Add(bytes);
        if (_isBroken)
            return null;
        try
        {
            var header = HeaderFormat.Read(bytes);
            if (FaultOf(header, bytes, subtree?.SequenceEqual(hash) != false) is not { } fault)
                return Last = header;
            Break(Tree.Size, fault);
        }
        catch (Exception fault) when (fault is DamageException or EnvironmentException)
        {
            Break(Tree.Size, $"Event {Tree.Size}: {fault.Message}");
        }
        return null;
    }

    public void Finish()
    {
        if (!_isBroken && Last?.CommitEnd > Tree.Size)
            Break(Tree.Size + 1, $"The log ends at {Tree.Size}, inside a commit that runs to {Last.CommitEnd}.");
    }

    /// <summary>Why the log is not, or does not extend, that of a checkpoint.</summary>
    public string? Contradicts(Checkpoint checkpoint) =>
        checkpoint.Size > Tree.Size
            ? $"The checkpoint is of event {checkpoint.Size}, but the log ends at {Tree.Size}: it has been shortened, or is older."
        : checkpoint.Origin != Origin
            ? $"The checkpoint is of {checkpoint.Origin}, and this is {Origin}: another ledger, or one rewritten from its start."
        : Convert.ToBase64String(Tree.RootAt(checkpoint.Size)) != checkpoint.Root
            ? $"The root hash at event {checkpoint.Size} is not the checkpoint's: an event up to there has been rewritten."
        : null;

    /// <summary>Holds the log against checkpoints that were kept elsewhere.</summary>
    public void Check(IReadOnlyList<Checkpoint> kept, IReadOnlyList<PublicKey> keys)
    {
        if (kept.Count > 0)
            audit.Start(
                "kept checkpoints",
                $"the log extends those of event {Phrases.List(kept.Select(checkpoint => checkpoint.Size))}"
            );
        foreach (var checkpoint in kept)
        {
            if (Contradicts(checkpoint) is { } fault)
                audit.Fault(checkpoint.Size > Tree.Size ? Tree.Size + 1 : null, fault);
            else if (!audit.HasFaults && !keys.Any(checkpoint.IsSignedBy))
                audit.Fault(null, $"The checkpoint of event {checkpoint.Size} is not signed by a key of this ledger.");
        }
    }

    private string? FaultOf(Header header, byte[] bytes, bool matchesTree)
    {
        var position = Tree.Size;
        var continues = Last?.CommitEnd >= position;
        return header.Position != position
                ? $"Event {position} has been removed or moved: the header in its place is that of {header.Position}."
            : !matchesTree || !HeaderFormat.Write(header).SequenceEqual(bytes)
                ? $"The header of event {position} has been changed, or was not written by the ledger."
            : continues && (header.CommitEnd, header.Actor, header.Time) != (Last!.CommitEnd, Last.Actor, Last.Time)
                ? $"Event {position} differs from the rest of its commit in user, time or end."
            : header.CommitEnd < position ? $"The commit of event {position} ends before it."
            : !continues && header.Time <= Last?.Time ? $"Event {position} is not later than the one before it."
            : null;
    }

    private void Break(long position, string text)
    {
        _isBroken = true;
        audit.Fault(position, text);
    }
}

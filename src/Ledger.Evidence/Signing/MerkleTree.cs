using System.Numerics;
using System.Security.Cryptography;

namespace Ledger.Evidence.Signing;

/// <summary>The right edge of an RFC 6962 tree: enough to add leaves, and to give the root.</summary>
/// <param name="peaks">The hashes of its complete subtrees, largest first: those that end at <see cref="PeakEnds"/>.</param>
public sealed class MerkleEdge(long size, IEnumerable<byte[]> peaks)
{
    private readonly List<byte[]> _peaks = [.. peaks];

    public long Size { get; private set; } = size;

    public byte[] Root =>
        _peaks.Count == 0
            ? SHA256.HashData([])
            : Enumerable.Reverse(_peaks).Aggregate((right, left) => Node(left, right));

    /// <summary>The positions at which the complete subtrees of a tree of <paramref name="size"/> leaves end, in order.</summary>
    public static long[] PeakEnds(long size) => size == 0 ? [] : [.. PeakEnds(size & (size - 1)), size];

    public static byte[] Leaf(ReadOnlySpan<byte> header) => SHA256.HashData([0, .. header]);

    public static byte[] Node(byte[] left, byte[] right) => SHA256.HashData([1, .. left, .. right]);

    /// <returns>The hash of the largest complete subtree that ends with this leaf. Stored with each header, these give any root in a few reads.</returns>
    public byte[] Add(ReadOnlySpan<byte> header)
    {
        var hash = Leaf(header);
        for (var merges = BitOperations.TrailingZeroCount(++Size); merges > 0; merges--)
        {
            hash = Node(_peaks[^1], hash);
            _peaks.RemoveAt(_peaks.Count - 1);
        }
        _peaks.Add(hash);
        return hash;
    }
}

/// <summary>An RFC 6962 tree with all its leaves, which gives the root at any size and proofs between sizes.</summary>
public sealed class MerkleTree
{
    private readonly MerkleEdge _edge = new(0, []);
    private readonly List<(byte[] Leaf, byte[] Subtree)> _hashes = [];

    public long Size => _edge.Size;

    /// <inheritdoc cref="MerkleEdge.Add"/>
    public byte[] Add(ReadOnlySpan<byte> header)
    {
        _hashes.Add((MerkleEdge.Leaf(header), _edge.Add(header)));
        return _hashes[^1].Subtree;
    }

    public byte[] RootAt(long size) =>
        new MerkleEdge(size, MerkleEdge.PeakEnds(size).Select(end => _hashes[(int)end - 1].Subtree)).Root;

    /// <summary>RFC 6962, section 2.1.2: that the tree of <paramref name="size"/> leaves extends that of <paramref name="oldSize"/>.</summary>
    public List<byte[]> Consistency(long oldSize, long size) =>
        oldSize == 0 ? [] : Subproof(oldSize, 0, size, isOldRoot: true);

    /// <summary>Checks such a proof from the two roots alone.</summary>
    public static bool IsConsistent(long oldSize, byte[] oldRoot, long size, byte[] root, IReadOnlyList<byte[]> proof)
    {
        if (oldSize <= 0 || oldSize > size)
            return oldSize == 0 && proof.Count == 0;
        var left = new Stack<byte[]>(proof);
        return Roots(oldSize, size, isOldRoot: true) is var (old, current)
            && left.Count == 0
            && old.SequenceEqual(oldRoot)
            && current.SequenceEqual(root);

        // Undoes Subproof: each level takes its sibling off the proof's end.
        (byte[] Old, byte[] New)? Roots(long oldLeaves, long leaves, bool isOldRoot)
        {
            if (oldLeaves == leaves && isOldRoot)
                return (oldRoot, oldRoot);
            if (!left.TryPop(out var hash))
                return null;
            if (oldLeaves == leaves)
                return (hash, hash);
            var split = Split(leaves);
            if (oldLeaves <= split)
                return Roots(oldLeaves, split, isOldRoot) is var (before, after)
                    ? (before, MerkleEdge.Node(after, hash))
                    : null;
            return Roots(oldLeaves - split, leaves - split, isOldRoot: false) is var (was, now)
                ? (MerkleEdge.Node(hash, was), MerkleEdge.Node(hash, now))
                : null;
        }
    }

    /// <summary>The largest power of two below <paramref name="leaves"/>.</summary>
    private static long Split(long leaves) => 1L << BitOperations.Log2((ulong)leaves - 1);

    private List<byte[]> Subproof(long oldLeaves, long start, long leaves, bool isOldRoot)
    {
        if (oldLeaves == leaves)
            return isOldRoot ? [] : [Hash(start, leaves)];
        var split = Split(leaves);
        return oldLeaves <= split
            ? [.. Subproof(oldLeaves, start, split, isOldRoot), Hash(start + split, leaves - split)]
            : [.. Subproof(oldLeaves - split, start + split, leaves - split, isOldRoot: false), Hash(start, split)];
    }

    private byte[] Hash(long start, long leaves) =>
        leaves == 1 ? _hashes[(int)start].Leaf
        : ((start + leaves) & -(start + leaves)) == leaves ? _hashes[(int)(start + leaves) - 1].Subtree
        : MerkleEdge.Node(Hash(start, Split(leaves)), Hash(start + Split(leaves), leaves - Split(leaves)));
}

using System.Security.Cryptography;
using Ledger.Evidence.Signing;

namespace Ledger.UnitTests.Formats;

public sealed class MerkleTests
{
    [Fact]
    public void Every_root_is_that_of_the_recursive_definition_and_every_proof_holds()
    {
        var tree = new MerkleTree();
        byte[][] leaves = [.. Enumerable.Range(0, 35).Select(BitConverter.GetBytes)];
        Array.ForEach(leaves, leaf => tree.Add(leaf));
        for (var size = 1; size <= leaves.Length; size++)
        {
            Assert.Equal(RootOf(leaves[..size]), tree.RootAt(size));
            for (var old = 1; old <= size; old++)
            {
                var proof = tree.Consistency(old, size);
                Assert.True(MerkleTree.IsConsistent(old, tree.RootAt(old), size, tree.RootAt(size), proof));
                Assert.False(MerkleTree.IsConsistent(old, tree.RootAt(old - 1), size, tree.RootAt(size), proof));
                Assert.False(
                    MerkleTree.IsConsistent(old, tree.RootAt(old), size, tree.RootAt(size), [.. proof, new byte[32]])
                );
            }
        }
    }

    // RFC 6962, section 2.1.3: the proof from three leaves to seven is [c, d, g, l].
    [Fact]
    public void A_proof_has_the_nodes_of_the_standards_example()
    {
        var tree = new MerkleTree();
        byte[][] leaves = [.. Enumerable.Range(0, 7).Select(BitConverter.GetBytes)];
        Array.ForEach(leaves, leaf => tree.Add(leaf));

        Assert.Equal(
            [RootOf(leaves[2..3]), RootOf(leaves[3..4]), RootOf(leaves[..2]), RootOf(leaves[4..])],
            tree.Consistency(3, 7)
        );
    }

    [Fact]
    public void A_checkpoint_holds_only_for_its_own_text_and_key()
    {
        var key = SigningKey.Generate();
        var text = Checkpoint.Sign("example", 7, new byte[32], key).ToString();

        Assert.True(Checkpoint.Parse(text).IsSignedBy(PublicKey.Parse(key.Public.VerifierKey("example"))!));
        Assert.False(Checkpoint.Parse(text.Replace("\n7\n", "\n8\n")).IsSignedBy(key.Public));
        Assert.False(Checkpoint.Parse(text).IsSignedBy(SigningKey.Generate().Public));
    }

    private static byte[] RootOf(byte[][] leaves)
    {
        var split = 1;
        while (split * 2 < leaves.Length)
            split *= 2;
        return SHA256.HashData(
            leaves is [var only] ? [0, .. only] : [1, .. RootOf(leaves[..split]), .. RootOf(leaves[split..])]
        );
    }
}

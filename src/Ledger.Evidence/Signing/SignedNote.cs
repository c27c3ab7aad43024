namespace Ledger.Evidence.Signing;

/// <summary>A C2SP signed note: lines of text, an empty line, and a line for each signature.</summary>
public sealed record SignedNote(string Text, IReadOnlyList<(string Name, byte[] Signature)> Signatures)
{
    private const string Dash = "— ";

    public static SignedNote Sign(string text, string name, SigningKey key) =>
        new(text, [(name, [.. key.Public.IdUnder(name), .. key.Sign(text)])]);

    /// <exception cref="FormatException">The text is not a signed note.</exception>
    public static SignedNote Parse(string note)
    {
        var split = note.LastIndexOf("\n\n", StringComparison.Ordinal);
        if (split < 0 || !note.EndsWith('\n') || note.Length == split + 2)
            throw new FormatException("it is not a signed note");
        var parsed = new SignedNote(
            note[..(split + 1)],
            [
                .. note[(split + 2)..^1]
                    .Split('\n')
                    .Select(line =>
                        line.Split(' ') is ["—", var name, var signature]
                            ? (name, Convert.FromBase64String(signature))
                            : throw new FormatException("a signature line is malformed")
                    ),
            ]
        );
        return parsed.ToString() == note ? parsed : throw new FormatException("a signature is not spelled canonically");
    }

    public bool IsSignedBy(string name, PublicKey key) =>
        Signatures.Any(line =>
            line.Name == name
            && line.Signature.AsSpan().StartsWith(key.IdUnder(name))
            && key.Verifies(Text, line.Signature[4..])
        );

    public override string ToString() =>
        $"{Text}\n{string.Concat(Signatures.Select(line => $"{Dash}{line.Name} {Convert.ToBase64String(line.Signature)}\n"))}";
}

/// <summary>A C2SP checkpoint: a signed statement of the log's size and root hash.</summary>
/// <param name="Root">In base64.</param>
public sealed record Checkpoint(string Origin, long Size, string Root, SignedNote Note)
{
    /// <summary>A ledger is named after its first header, so no two share a name and none can change it.</summary>
    public static string OriginOf(byte[] firstLeaf) => $"tso-ledger/{Convert.ToHexStringLower(firstLeaf)[..16]}";

    public static Checkpoint Sign(string origin, long size, byte[] root, SigningKey key) =>
        Parse(SignedNote.Sign($"{origin}\n{size}\n{Convert.ToBase64String(root)}\n", origin, key).ToString());

    /// <exception cref="FormatException">The text is not a checkpoint.</exception>
    public static Checkpoint Parse(string text)
    {
        var note = SignedNote.Parse(text);
        return
            note.Text.Split('\n') is [var origin, var size, var root, ..]
            && size.All(char.IsAsciiDigit)
            && long.TryParse(size, out var leaves)
            && Convert.FromBase64String(root).Length == 32
            ? new(origin, leaves, root, note)
            : throw new FormatException("it is not a checkpoint");
    }

    public bool IsSignedBy(PublicKey key) => Note.IsSignedBy(Origin, key);

    public override string ToString() => Note.ToString();
}

/// <summary>That one checkpoint's log extends an earlier one's, in the form in which C2SP witnesses take it.</summary>
public sealed record ConsistencyProof(long OldSize, IReadOnlyList<byte[]> Hashes, Checkpoint Checkpoint)
{
    /// <exception cref="FormatException">The text is not a proof.</exception>
    public static ConsistencyProof Parse(string text) =>
        text.Split("\n\n", 2) is [var head, var checkpoint]
        && head.Split('\n') is [var old, .. var hashes]
        && old.Split(' ') is ["old", var size]
        && long.TryParse(size, out var oldSize)
            ? new(oldSize, [.. hashes.Select(Convert.FromBase64String)], Checkpoint.Parse(checkpoint))
            : throw new FormatException("it is not a consistency proof");

    public bool Extends(Checkpoint old) =>
        (old.Origin, old.Size) == (Checkpoint.Origin, OldSize)
        && MerkleTree.IsConsistent(
            OldSize,
            Convert.FromBase64String(old.Root),
            Checkpoint.Size,
            Convert.FromBase64String(Checkpoint.Root),
            Hashes
        );

    public override string ToString() =>
        $"old {OldSize}\n{string.Concat(Hashes.Select(hash => $"{Convert.ToBase64String(hash)}\n"))}\n{Checkpoint}";
}

using System.Security.Cryptography;

namespace Ledger.Domain.Core.Values;

/// <summary>A SHA-256 hash, in lower-case hexadecimal.</summary>
public readonly record struct Digest(string Hex)
{
    public static Digest Of(ReadOnlySpan<byte> bytes) => FromHash(SHA256.HashData(bytes));

    public static Digest FromHash(ReadOnlySpan<byte> hash) => new(Convert.ToHexStringLower(hash));

    public override string ToString() => Hex;
}

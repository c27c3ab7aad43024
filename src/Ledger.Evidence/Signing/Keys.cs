using System.Security.Cryptography;
using System.Text;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace Ledger.Evidence.Signing;

/// <summary>The public half of an Ed25519 key.</summary>
public sealed record PublicKey(string Base64)
{
    /// <summary>What comes before the key's 32 bytes in its X.509 form (RFC 8410).</summary>
    private static readonly byte[] Prefix = Convert.FromHexString("302a300506032b6570032100");

    private byte[] Bytes => Convert.FromBase64String(Base64);

    /// <summary>For people to compare: the SHA-256 of the key's 32 bytes.</summary>
    public string Fingerprint => $"SHA256:{Convert.ToBase64String(SHA256.HashData(Bytes)).TrimEnd('=')}";

    public string Pem => PemEncoding.WriteString("PUBLIC KEY", [.. Prefix, .. Bytes]) + "\n";

    /// <summary>Reads a public or private key in PEM, or a C2SP verifier key.</summary>
    public static PublicKey? Parse(string text)
    {
        if (SigningKey.Parse(text) is { } signing)
            return signing.Public;
        if (SigningKey.PemBody(text, "PUBLIC KEY", Prefix) is { } bytes)
            return new(Convert.ToBase64String(bytes));
        var typed = new byte[33];
        return
            text.Trim().Split('+', 3) is [_, _, var encoded]
            && Convert.TryFromBase64String(encoded, typed, out var length)
            && length == 33
            && typed[0] == 1
            ? new(Convert.ToBase64String(typed[1..]))
            : null;
    }

    /// <summary>The four bytes that stand for this key in a signed note.</summary>
    public byte[] IdUnder(string name) =>
        SHA256.HashData([.. Encoding.UTF8.GetBytes(name), (byte)'\n', 1, .. Bytes])[..4];

    /// <summary>The C2SP verifier key, as other tools for transparency logs take it.</summary>
    public string VerifierKey(string name) =>
        $"{name}+{Convert.ToHexStringLower(IdUnder(name))}+{Convert.ToBase64String([1, .. Bytes])}";

    public bool Verifies(string text, byte[] signature)
    {
        var message = Encoding.UTF8.GetBytes(text);
        return signature.Length == Ed25519.SignatureSize
            && Bytes.Length == Ed25519.PublicKeySize
            && Ed25519.Verify(signature, 0, Bytes, 0, message, 0, message.Length);
    }

    /// <summary>Whether this key's holder signed that <paramref name="next"/> follows it.</summary>
    public bool Endorsed(string origin, KeyRegistered next) =>
        next.Endorsement is { } signature
        && Verifies(SigningKey.Succession(origin, new(next.PublicKey)), Convert.FromBase64String(signature));
}

/// <summary>An Ed25519 key that signs checkpoints. It is kept outside the database, as PKCS #8 in PEM.</summary>
public sealed class SigningKey
{
    private static readonly byte[] Prefix = Convert.FromHexString("302e020100300506032b657004220420");

    private readonly byte[] _seed;

    private SigningKey(byte[] seed)
    {
        _seed = seed;
        var publicKey = new byte[Ed25519.PublicKeySize];
        Ed25519.GeneratePublicKey(seed, 0, publicKey, 0);
        Public = new(Convert.ToBase64String(publicKey));
    }

    public PublicKey Public { get; }

    public string Pem => PemEncoding.WriteString("PRIVATE KEY", [.. Prefix, .. _seed]) + "\n";

    public static SigningKey Generate() => new(RandomNumberGenerator.GetBytes(Ed25519.SecretKeySize));

    public static SigningKey? Parse(string text) => PemBody(text, "PRIVATE KEY", Prefix) is { } seed ? new(seed) : null;

    public byte[] Sign(string text)
    {
        var (message, signature) = (Encoding.UTF8.GetBytes(text), new byte[Ed25519.SignatureSize]);
        Ed25519.Sign(_seed, 0, message, 0, message.Length, signature, 0);
        return signature;
    }

    public string Endorse(string origin, PublicKey next) => Convert.ToBase64String(Sign(Succession(origin, next)));

    internal static string Succession(string origin, PublicKey next) =>
        $"tso-ledger next key\n{origin}\n{next.Base64}\n";

    internal static byte[]? PemBody(string text, string label, byte[] prefix) =>
        PemEncoding.TryFind(text, out var pem)
        && text[pem.Label] == label
        && Convert.FromBase64String(text[pem.Base64Data]) is var der
        && der.Length == prefix.Length + 32
        && der.AsSpan().StartsWith(prefix)
            ? der[prefix.Length..]
            : null;
}

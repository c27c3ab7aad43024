using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Signing;

/// <summary>Gives the public half of the key that the log names.</summary>
public sealed class PublicKeyFile() : FileQuery<NoArguments>("key")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Evidence,
            Title = "Public key",
            Summary = "The public half of the signing key, to hand to those who verify",
            Details = "It is written in PEM, and a notice gives its fingerprint.",
            Right = Right.ReadOwn,
            FileType = FileTypes.Text,
            Examples = ["key --out operator.pem"],
        };

    public override NoArguments Read(Arguments given) => new();

    public override async Task<FileAnswer> RunAsync(NoArguments request, LedgerSession session)
    {
        var key = await Signer.KeysAsync(session.Ledger.Log, session.Cancellation) is [.., var last]
            ? new PublicKey(last.PublicKey)
            : (await Signer.OpenAsync(session)).Key.Public;
        return await AnswerAsync(key, session);
    }

    internal static async Task<FileAnswer> AnswerAsync(PublicKey key, LedgerSession session)
    {
        var origin = await Signer.OriginAsync(session.Ledger.Log, session.Cancellation);
        return FileAnswer.OfText(await session.Ledger.Log.ResolveAsync(null, session.Cancellation), key.Pem) with
        {
            Notices = [new KeyFingerprint(key.Fingerprint), new KeyAsVerifier(key.VerifierKey(origin))],
        };
    }
}

public sealed record KeyFingerprint(string Fingerprint) : Message;

public sealed record KeyAsVerifier(string VerifierKey) : Message;

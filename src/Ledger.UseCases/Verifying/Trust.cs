using Ledger.Evidence.Signing;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Verifying;

/// <summary>What the reader brings from outside, and so need not take on trust.</summary>
public sealed record Trust(PublicKey? Key, IReadOnlyList<Checkpoint> Checkpoints)
{
    internal static readonly Parameter<Checkpoint> Kept = new(
        "checkpoint",
        "FILE",
        "A checkpoint that was kept elsewhere, which the log must extend. It may be repeated",
        path => SmallFiles.Read(path, Checkpoint.Parse)
    )
    {
        IsRepeatable = true,
        IsCommandLineOnly = true,
    };

    /// <param name="orOwnKey">It trusts the key in the ledger's own folder, if the user names no other.</param>
    internal static Trust Of(IReadOnlyList<Checkpoint> kept, LedgerSession session, bool orOwnKey) =>
        new(session.Keys.Trusted(orOwnKey)?.ReadPublic(), kept);
}

using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Signing;

/// <summary>Signs the log's size and root hash.</summary>
public sealed class CheckpointFile() : FileQuery<AsOf?>("checkpoint")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Evidence,
            Title = "Checkpoint",
            Summary = "Sign the log's size and root hash, to be kept elsewhere",
            Right = Right.ReadOwn,
            Parameters = [Common.AsOf],
            FileType = FileTypes.Text,
            Examples = ["checkpoint --out june.checkpoint"],
        };

    public override AsOf? Read(Arguments given) => given.Get(Common.AsOf);

    public override async Task<FileAnswer> RunAsync(AsOf? asOf, LedgerSession session)
    {
        var checkpoint = await Signer.SignAsync(asOf, session);
        return FileAnswer.OfText(new(checkpoint.Size, null), checkpoint.ToString());
    }
}

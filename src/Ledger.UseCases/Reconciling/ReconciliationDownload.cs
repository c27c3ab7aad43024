using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reconciling;

/// <summary>Gives the file of a kept reconciliation as it was handed in.</summary>
public sealed class ReconciliationDownload() : FileQuery<long>("reconciliation file")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "File of a reconciliation",
            Summary = "The file of a kept reconciliation, byte for byte",
            Right = Right.ReadOwn,
            Parameters = [ReconciliationLog.Number],
            FileType = FileTypes.Bytes,
            Route = "reconciliation/{reconciliation}/file",
            Examples = ["reconciliation file 305 --out theirs.csv"],
        };

    public override long Read(Arguments given) => given.Get(ReconciliationLog.Number);

    public override async Task<FileAnswer> RunAsync(long request, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync();
        var kept = await ReconciliationLog.FindAsync(snapshot, request, session.OwnParty);
        return Attachment.Download(kept.Event.File, snapshot.At, session);
    }
}

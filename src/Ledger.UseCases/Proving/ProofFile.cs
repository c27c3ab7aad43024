using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Signing;
using Ledger.Formats.Files;
using Ledger.Formats.Reports;
using Ledger.Store.Log;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Signing;

namespace Ledger.UseCases.Proving;

/// <param name="Later">Without one, a checkpoint is signed now.</param>
public sealed record ProofRequest(InputFile Old, Checkpoint? Later);

/// <summary>Makes the proof that one checkpoint's log extends another's.</summary>
public sealed class ProofFile() : FileQuery<ProofRequest>("prove")
{
    private static readonly FileParameter Earlier = new("old", "OLD", "The file of the earlier checkpoint");
    private static readonly Parameter<Checkpoint?> Later = new(
        "new",
        "NEW",
        "The file of the later checkpoint. Default: one signed now",
        path => SmallFiles.Read(path, Checkpoint.Parse)
    )
    {
        IsArgument = true,
        IsCommandLineOnly = true,
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Evidence,
            Title = "Proof",
            Summary = "Prove that one checkpoint's log extends another's",
            Details = "It ends with status 1 if the log does not extend both.",
            Right = Right.ReadOwn,
            Parameters = [Earlier, Later],
            FileType = FileTypes.Text,
            Examples = ["prove june.checkpoint july.checkpoint --out july.proof"],
        };

    public override ProofRequest Read(Arguments given) => new(given.Files(Earlier)[0], given.Get(Later));

    public override async Task<FileAnswer> RunAsync(ProofRequest request, LedgerSession session)
    {
        var old = SmallFiles.Read(request.Old.Name, request.Old.Open, Checkpoint.Parse);
        var later = request.Later ?? await Signer.SignAsync(null, session);
        var at = new LogPoint(later.Size, null);
        return await MakeAsync(old, later, session.Ledger.Log, session.Cancellation) is { } proof
            ? FileAnswer.OfText(at, proof.ToString())
            : new(at, null) { HasDifference = true, Notices = [new NoSuchProof()] };
    }

    /// <returns>None if the log does not extend both checkpoints.</returns>
    private static async Task<ConsistencyProof?> MakeAsync(
        Checkpoint old,
        Checkpoint later,
        DatabaseLog log,
        CancellationToken cancellation
    )
    {
        if (old.Size > later.Size)
            throw new RefusedException(new CheckpointsAreReversed(old.Size, later.Size));
        var tree = new MerkleTree();
        await foreach (var header in log.HeadersAsync(new(later.Size), cancellation))
            tree.Add(HeaderFormat.Write(header));
        return
            tree.Size == later.Size
            && new ConsistencyProof(old.Size, tree.Consistency(old.Size, later.Size), later) is var proof
            && proof.Extends(old)
            ? proof
            : null;
    }
}

public sealed record CheckpointsAreReversed(long First, long Second) : Message;

public sealed record NoSuchProof : Message;

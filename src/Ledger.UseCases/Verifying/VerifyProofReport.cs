using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Verifying;

public sealed record ProofToVerify(string Path, Checkpoint Old);

/// <summary>Checks the proof that one checkpoint's log extends another's, without a database.</summary>
public sealed class VerifyProofReport() : Query<ProofToVerify>("verify")
{
    private static readonly Parameter<string> WhichProof = Parameter.RequiredText(
        "proof",
        "FILE",
        "Check only this proof, against one checkpoint"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Evidence,
            Title = "Verification of a proof",
            Summary = "Check a proof against one checkpoint, with no database",
            Parameters = [WhichProof, Trust.Kept],
            Columns = Audit.Columns,
            ChosenBy = WhichProof,
            Opening = Opening.None,
            Examples = ["verify --checkpoint june.checkpoint --proof july.proof --key operator.pem"],
        };

    public override ProofToVerify Read(Arguments given) =>
        new(
            given.Get(WhichProof),
            given.All(Trust.Kept) is [var only] ? only : throw new RefusedException(new ProofNeedsOneCheckpoint())
        );

    public override Task<Report> RunAsync(ProofToVerify request, LedgerSession session)
    {
        var (old, proof, key) = (
            request.Old,
            SmallFiles.Read(request.Path, ConsistencyProof.Parse),
            session.Keys.Trusted(orOwn: false)?.ReadPublic()
        );
        var (audit, later) = (new Audit(), proof.Checkpoint);
        audit.Start("proof", $"event {later.Size} extends event {old.Size}");
        if (!proof.Extends(old))
            audit.Fault(null, "The proof does not show that its checkpoint extends the one given.");
        if (key is null)
        {
            audit.Notices.Add(new SignatureNotChecked());
        }
        else
        {
            audit.Start("signature", $"by {key.Fingerprint}");
            if (!later.IsSignedBy(key))
                audit.Fault(null, $"The checkpoint of event {later.Size} is not signed by {key.Fingerprint}.");
        }
        return Task.FromResult(audit.ToReport("Verification of a proof", new(later.Size, null)));
    }
}

public sealed record ProofNeedsOneCheckpoint : Message;

public sealed record SignatureNotChecked : Message;

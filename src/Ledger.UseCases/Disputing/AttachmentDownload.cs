using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Disputing;

public sealed record AttachmentQuery(long Dispute, long Attachment);

/// <summary>Gives an attachment as it was handed in, to anyone who may read its dispute.</summary>
public sealed class AttachmentDownload() : FileQuery<AttachmentQuery>("dispute attachment")
{
    private static readonly Parameter<long> Which = Parameter.WholeArgument(
        "attachment",
        "The attachment's event number"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Attachment",
            Summary = "A dispute's attachment, byte for byte",
            Right = Right.ReadOwn,
            Parameters = [DisputeSteps.Number, Which],
            FileType = FileTypes.Bytes,
            Route = "dispute/{dispute}/attachments/{attachment}",
            Examples = ["dispute attachment 310 312 --out readings.pdf"],
        };

    public override AttachmentQuery Read(Arguments given) => new(given.Get(DisputeSteps.Number), given.Get(Which));

    public override async Task<FileAnswer> RunAsync(AttachmentQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync();
        var dispute = await DisputeSteps.FindAsync(snapshot, query.Dispute, session.OwnParty);
        var attached = dispute.Attachments.FirstOrDefault(each => each.Position == query.Attachment)
            ?? throw new NotFoundException(
                new NoSuchAttachment(
                    dispute.Id,
                    query.Attachment,
                    [.. dispute.Attachments.Select(each => each.Position)]
                )
            );
        return Attachment.Download(attached.Event.File, snapshot.At, session);
    }
}

public sealed record NoSuchAttachment(long Dispute, long Attachment, IReadOnlyList<long> Known) : Message;

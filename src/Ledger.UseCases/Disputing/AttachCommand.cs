using Ledger.Formats.Files;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Disputing;

public sealed record AttachToDispute(long Dispute, InputFile File, string? Text = null) : ICommand;

/// <summary>Adds a file to an open dispute.</summary>
public sealed class AttachCommand() : Command<AttachToDispute>("dispute attach")
{
    private const int MostAttachments = 50;

    private static readonly FileParameter Upload = new(
        "file",
        "FILE",
        $"Any file of at most {Attachment.MostBytes >> 20} MiB"
    );
    private static readonly Parameter<string?> Note = Parameter.Text("text", "TEXT", "What the file shows");

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Attach a file to a dispute",
            Summary = "Attach a file to an open dispute",
            Details =
                "The attachment is named by its event number. The dispute's party can read it, and it can never be removed.",
            Right = Right.Dispute,
            Parameters = [DisputeSteps.Number, Upload, Note],
            Columns = DisputesReport.Columns,
            Route = "dispute/{dispute}/attachments",
            Examples = ["dispute attach 310 readings.pdf --text \"our meter readings\""],
        };

    public override AttachToDispute Read(Arguments given) =>
        new(given.Get(DisputeSteps.Number), given.Files(Upload)[0], given.Get(Note));

    public override async Task<Report> RunAsync(AttachToDispute command, LedgerSession session)
    {
        var attachment = await Attachment.ReadAsync(command.File, session.Cancellation);
        var attached = new DisputeAttached(command.Dispute, attachment.File, Reasons.Optional(command.Text));
        return await DisputeSteps.ReplyAsync(command.Dispute, session, dispute =>
        {
            if (dispute.Attachments.FirstOrDefault(earlier => earlier.Event == attached) is { } same)
                return DisputeChange.To(dispute) with
                {
                    Notices = [new AlreadyAttached(attached.File.Name, same.Position)],
                };
            if (dispute.Attachments.Count >= MostAttachments)
                throw new RefusedException(new TooManyAttachments(dispute.Id, MostAttachments));
            return DisputeChange.To(dispute, dispute.Step(attached)) with { File = attachment };
        });
    }
}

public sealed record AlreadyAttached(string File, long Attachment) : Message;

public sealed record TooManyAttachments(long Dispute, int Most) : Message;

using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Disputing;

public sealed record CommentOnDispute(long Dispute, string Text) : ICommand;

/// <summary>Adds a comment to an open dispute.</summary>
public sealed class CommentCommand() : Command<CommentOnDispute>("dispute comment")
{
    private static readonly Parameter<string> Comment = Parameter.RequiredText("text", "TEXT", "The comment");

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Comment on a dispute",
            Summary = "Comment on an open dispute",
            Right = Right.Dispute,
            Parameters = [DisputeSteps.Number, Comment],
            Columns = DisputesReport.Columns,
            Route = "dispute/{dispute}/comments",
            Examples = ["dispute comment 310 --text \"the meter is being checked\""],
        };

    public override CommentOnDispute Read(Arguments given) => new(given.Get(DisputeSteps.Number), given.Get(Comment));

    public override Task<Report> RunAsync(CommentOnDispute command, LedgerSession session) =>
        DisputeSteps.ReplyAsync(command.Dispute, session, dispute =>
            DisputeChange.To(dispute, dispute.Step(new DisputeCommented(dispute.Id, Reasons.Required(command.Text))))
        );
}

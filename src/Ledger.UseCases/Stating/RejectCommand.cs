using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

public sealed record RejectDrafts(Drafts Drafts, string Reason) : ICommand;

/// <summary>Rejects drafts, which then do not count any more.</summary>
public sealed class RejectCommand() : Command<RejectDrafts>("reject")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Reject drafts",
            Summary = "Reject drafts",
            Right = Right.Reject,
            Parameters = [.. Drafts.Parameters, Common.Reason],
            Columns = StatementsReport.Columns,
            Examples = ["reject 2025-06 --party RTE --reason \"metering is still to come\""],
        };

    public override RejectDrafts Read(Arguments given) => new(Drafts.From(given), given.Get(Common.Reason));

    public override Task<Report> RunAsync(RejectDrafts command, LedgerSession session)
    {
        var reason = Reasons.Required(command.Reason);
        return command.Drafts.DecideAsync(
            Act.Reject,
            (_, drafts) =>
                Task.FromResult(
                    drafts.ConvertAll(draft =>
                        PendingEvent.Of(new StatementRejected(draft.Number, reason), draft.Content.Span)
                    )
                ),
            session
        );
    }
}

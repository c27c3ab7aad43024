using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Disputing;

public sealed record ResolveDispute(long Dispute, string Reason) : ICommand;

/// <summary>Closes a dispute.</summary>
public sealed class ResolveDisputeCommand() : Command<ResolveDispute>("dispute resolve")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Resolve a dispute",
            Summary = "Close a dispute",
            Right = Right.Settle,
            Parameters = [DisputeSteps.Number, Common.Reason],
            Columns = DisputesReport.Columns,
            Route = "dispute/{dispute}/resolve",
            Examples = ["dispute resolve 310 --reason \"corrected in statement 31\""],
        };

    public override ResolveDispute Read(Arguments given) =>
        new(given.Get(DisputeSteps.Number), given.Get(Common.Reason));

    public override Task<Report> RunAsync(ResolveDispute command, LedgerSession session) =>
        DisputeSteps.ReplyAsync(
            command.Dispute,
            new DisputeResolved(command.Dispute, Reasons.Required(command.Reason)),
            session
        );
}

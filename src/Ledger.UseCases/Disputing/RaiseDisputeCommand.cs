using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Disputing;

public sealed record RaiseDispute(long Statement, string Reason) : ICommand;

/// <summary>Disputes a statement. A user of one party finds only that party's statements.</summary>
public sealed class RaiseDisputeCommand() : Command<RaiseDispute>("dispute raise")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Raise a dispute",
            Summary = "Dispute a statement",
            Details = "The dispute is named by its event number.",
            Right = Right.Dispute,
            Parameters = [StatementLog.Number, Common.Reason],
            Columns = DisputesReport.Columns,
            Route = "statement/{number}/disputes",
            Examples = ["dispute raise 12 --reason \"our meter shows 4 MWh less\""],
        };

    public override RaiseDispute Read(Arguments given) => new(given.Get(StatementLog.Number), given.Get(Common.Reason));

    public override Task<Report> RunAsync(RaiseDispute command, LedgerSession session) =>
        DisputeSteps.RecordAsync(session, async snapshot =>
        {
            var (statement, _) = await StatementLog.FindAsync(snapshot, command.Statement, session.OwnParty);
            if (!statement.Counts)
                throw new RefusedException(new NothingToDispute(command.Statement));
            return (
                snapshot.Position + 1,
                PendingEvent.Of(
                    new DisputeRaised(command.Statement, Reasons.Required(command.Reason)),
                    statement.Content.Span
                )
            );
        });
}

public sealed record NothingToDispute(long Statement) : Message;

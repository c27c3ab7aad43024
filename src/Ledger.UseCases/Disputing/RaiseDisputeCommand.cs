using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Disputing;

/// <param name="Amount">The party claims this beyond the statement.</param>
public sealed record RaiseDispute(
    long Statement,
    string Reason,
    IReadOnlyList<DisputedLine>? Lines = null,
    Money? Amount = null
) : ICommand;

/// <summary>Disputes a statement. A user of one party finds only that party's statements.</summary>
public sealed class RaiseDisputeCommand() : Command<RaiseDispute>("dispute raise")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Raise a dispute",
            Summary = "Dispute a statement",
            Details =
                "The dispute is named by its event number. After the last day for disputes, only an officer can record one.",
            Right = Right.Dispute,
            Parameters = [StatementLog.Number, Common.Reason, DisputeParameters.Line, DisputeParameters.Amount],
            Columns = DisputesReport.Columns,
            Route = "statement/{number}/disputes",
            Examples =
            [
                "dispute raise 12 --reason \"our meter shows 4 MWh less\"",
                "dispute raise 12 --line 2025-06-02/afrr/energy --amount 320.50 --reason \"the price was 80\"",
            ],
        };

    public override RaiseDispute Read(Arguments given) =>
        new(
            given.Get(StatementLog.Number),
            given.Get(Common.Reason),
            given.All(DisputeParameters.Line),
            given.Get(DisputeParameters.Amount)
        );

    public override Task<Report> RunAsync(RaiseDispute command, LedgerSession session) =>
        DisputeSteps.RecordAsync(session, async snapshot =>
        {
            var (statement, _) = await StatementLog.FindAsync(snapshot, command.Statement, session.OwnParty);
            var claim = new Claim(statement, [.. (command.Lines ?? []).Distinct()], command.Amount);
            return NewDisputes.Of([claim], Reasons.Required(command.Reason), snapshot, session);
        });
}

using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Billing;

public sealed record UnmatchPayment(long Entry, string Reason) : ICommand;

public sealed record DismissPayment(long Entry, string Reason) : ICommand;

/// <summary>Takes back all that was decided about a bank entry.</summary>
public sealed class UnmatchPaymentCommand() : Command<UnmatchPayment>("payment unmatch")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Unmatch a payment",
            Summary = "Take back what a bank entry was matched to, by a new event",
            Right = Right.Settle,
            Parameters = [EntryDecisions.Number, Common.Reason],
            Columns = PaymentsReport.Columns,
            Route = "payment/{entry}/unmatch",
            Examples = ["payment unmatch 4 --reason \"it was for May\""],
        };

    public override UnmatchPayment Read(Arguments given) =>
        new(given.Get(EntryDecisions.Number), given.Get(Common.Reason));

    public override Task<Report> RunAsync(UnmatchPayment command, LedgerSession session) =>
        EntryDecisions.RecordAsync(
            command.Entry,
            (entry, _) =>
                entry.Matches.Count > 0
                    ? entry.Undo(Reasons.Required(command.Reason))
                    : throw new RefusedException(new EntryIsNotMatched(command.Entry)),
            session
        );
}

/// <summary>Says that the rest of a bank entry is for no invoice, as a bank's charge is.</summary>
public sealed class DismissPaymentCommand() : Command<DismissPayment>("payment dismiss")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Dismiss a payment",
            Summary = "Say that the rest of a bank entry is for no invoice",
            Right = Right.Settle,
            Parameters = [EntryDecisions.Number, Common.Reason],
            Columns = PaymentsReport.Columns,
            Route = "payment/{entry}/dismiss",
            Examples = ["payment dismiss 5 --reason \"the charges of the bank\""],
        };

    public override DismissPayment Read(Arguments given) =>
        new(given.Get(EntryDecisions.Number), given.Get(Common.Reason));

    public override Task<Report> RunAsync(DismissPayment command, LedgerSession session) =>
        EntryDecisions.RecordAsync(
            command.Entry,
            (entry, _) => entry.WithRest().Match(MatchRules.Unrelated, [], Reasons.Required(command.Reason)),
            session
        );
}

public sealed record EntryIsNotMatched(long Number) : Message;

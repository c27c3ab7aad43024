using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Disputing;

/// <param name="Correction">It is the event number of an import or a withdrawal.</param>
public sealed record ResolveDispute(long Dispute, string Reason, string? Outcome = null, long? Correction = null)
    : ICommand;

/// <summary>Closes a dispute, and records what the correction that resolved it did to its party.</summary>
public sealed class ResolveDisputeCommand() : Command<ResolveDispute>("dispute resolve")
{
    private static readonly Parameter<long?> WhichCorrection = Parameter
        .Whole("correction", "EVENT", "The event number of the import or withdrawal that resolved it")
        .Then<long?>(number => number);

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Resolve a dispute",
            Summary = "Close a dispute",
            Details = "A correction must bear on the statement's days.",
            Right = Right.Settle,
            Parameters = [DisputeSteps.Number, Common.Reason, DisputeParameters.Outcome, WhichCorrection],
            Columns = DisputesReport.Columns,
            Route = "dispute/{dispute}/resolve",
            Examples = ["dispute resolve 310 --outcome upheld --correction 318 --reason \"the price was republished\""],
        };

    public override ResolveDispute Read(Arguments given) =>
        new(
            given.Get(DisputeSteps.Number),
            given.Get(Common.Reason),
            given.Get(DisputeParameters.Outcome),
            given.Get(WhichCorrection)
        );

    public override async Task<Report> RunAsync(ResolveDispute command, LedgerSession session)
    {
        var reason = Reasons.Required(command.Reason);

        // What a correction did never changes, so it is calculated before the lock is taken.
        var (conclusion, notices) = await ConcludeAsync(command, session);
        return await DisputeSteps.RecordAsync(session, async snapshot =>
        {
            var dispute = await DisputeSteps.FindOpenAsync(snapshot, command.Dispute, session.OwnParty);
            if (conclusion.Correction is { } correction && snapshot.IsWithdrawn(correction))
                throw new RefusedException(new CorrectionWasWithdrawn(correction));

            List<PendingEvent> events = [dispute.Step(new DisputeResolved(dispute.Id, reason))];
            if (conclusion is not { Outcome: null, Correction: null })
                events.Add(dispute.Step(conclusion));
            return DisputeChange.To(dispute, events) with { Notices = notices };
        });
    }

    private static async Task<(DisputeConcluded Conclusion, List<Message> Notices)> ConcludeAsync(
        ResolveDispute command,
        LedgerSession session
    )
    {
        if (command.Correction is not { } number)
            return (
                new(command.Dispute, command.Outcome, null, []),
                command.Outcome is DisputeConcluded.Upheld or DisputeConcluded.PartlyUpheld
                    ? [new UpheldWithoutCorrection()]
                    : []
            );

        var snapshot = await session.SnapshotAsync();
        var dispute = await DisputeSteps.FindOpenAsync(snapshot, command.Dispute, session.OwnParty);
        var statement = dispute.Statement.Content;
        if (
            await InputChange.ReadAsync(snapshot, snapshot.Everything with { Positions = [number] })
            is not [var correction]
        )
            throw new RefusedException(new NoSuchCorrection(number));
        var effect = await CorrectionEffect.OfAsync(
            number,
            dispute.Party,
            [.. statement.Days.Select(day => day.Day)],
            snapshot,
            session.Context
        );
        if (effect.Days.Count == 0)
            throw new RefusedException(new CorrectionMissesStatement(number, statement.Number, statement.Span));

        var conclusion = new DisputeConcluded(dispute.Id, command.Outcome, number, effect.Changes)
        {
            HasGaps = effect.HasGaps,
        };
        List<Message> notices = [];
        if (correction.End <= statement.AsOf)
            notices.Add(new CorrectionPrecedesStatement(number, statement.Number));
        if (!effect.IsSettled)
            notices.Add(new CorrectionAwaitsRun(number, statement.Span));
        notices.Add(EffectOnParty.Of(conclusion, dispute));
        return (conclusion, notices);
    }
}

public sealed record NoSuchCorrection(long Event) : Message;

public sealed record CorrectionWasWithdrawn(long Import) : Message;

public sealed record CorrectionMissesStatement(long Correction, long Statement, DayRange Days) : Message;

public sealed record CorrectionPrecedesStatement(long Correction, long Statement) : Message;

public sealed record CorrectionAwaitsRun(long Correction, DayRange Days) : Message;

public sealed record UpheldWithoutCorrection : Message;

/// <param name="Amount">It is null if the correction changed no line of the party.</param>
public sealed record EffectOnParty(long Correction, Party Party, Money? Amount, Money? Disputed, bool HasGaps) : Message
{
    /// <param name="conclusion">It must name a correction.</param>
    internal static EffectOnParty Of(DisputeConcluded conclusion, Dispute dispute) =>
        new(
            conclusion.Correction!.Value,
            dispute.Party,
            conclusion.Effect.Count == 0 ? null : conclusion.NetEffect,
            dispute.Details?.Amount,
            conclusion.HasGaps
        );
}

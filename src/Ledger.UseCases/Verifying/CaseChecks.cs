using Ledger.Evidence.Log;
using Ledger.UseCases.Disputing;
using Ledger.UseCases.Reconciling;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Verifying;

/// <summary>
/// Checks the details of disputes and the kept reconciliations against the statements and runs that they name. Amounts
/// are calculated again only inside the period, since a pack has no inputs of other days.
/// </summary>
internal sealed class CaseChecks(Audit audit, Snapshot snapshot, DayRange period, OperationContext context)
{
    public async Task RunAsync()
    {
        var events = await snapshot.ReadAsync<LedgerEvent>(StatementLog.Filter(snapshot, period));
        var steps = events.FindAll(step =>
            step.Event is DisputeDetailed or DisputeAssigned or DisputeAttached or DisputeConcluded
        );
        if (steps.Count > 0)
        {
            audit.Start(
                "disputes",
                $"{Phrases.Count(steps.Count, "step")}, with their statements' lines and their corrections' effects"
            );
            await audit.GuardAsync(null, () => DisputesAsync(new(events), steps));
        }

        var reconciliations = await snapshot.ReadAsync<ReconciliationKept>(snapshot.Everything with { Days = period });
        if (reconciliations.Count > 0)
            audit.Start("reconciliations", $"{reconciliations.Count}, with their runs' amounts");
        foreach (var kept in reconciliations)
            await audit.GuardAsync(kept.Position, () => ReconciliationAsync(kept));
    }

    private async Task DisputesAsync(StatementBook book, List<Recorded<LedgerEvent>> steps)
    {
        var disputes = book.Disputes.ToDictionary(dispute => dispute.Id);
        foreach (var step in steps)
        {
            var dispute = disputes[((IDisputeStep)step.Event).Dispute];
            if (await FaultOfAsync(step, dispute) is { } fault)
                audit.Fault(step.Position, $"Dispute {dispute.Id}: event {step.Position} {fault}.");
        }
    }

    private async Task<string?> FaultOfAsync(Recorded<LedgerEvent> step, Dispute dispute)
    {
        var statement = dispute.Statement.Content;
        var resolution = dispute.Replies.FirstOrDefault(reply => reply.Event is DisputeResolved)?.Header;
        if (step.Header.Days != statement.Span)
            return "does not have its statement's days";

        return step.Event switch
        {
            DisputeDetailed when step.Header.CommitEnd != dispute.Raised.Header.CommitEnd =>
                "was not recorded when it was raised",
            DisputeDetailed details when details.Lines.Except(DisputableLines.Of(statement).Keys).Any() =>
                "names a line that its statement lacks",
            DisputeConcluded when step.Header.CommitEnd != resolution?.CommitEnd =>
                "was not recorded when it was resolved",
            DisputeConcluded conclusion => await HasEffectAsync(conclusion, statement, step.Position)
                ? null
                : "has other amounts than its correction gives",
            _ => resolution?.Position < step.Position ? "follows its resolution" : null,
        };
    }

    private async Task<bool> HasEffectAsync(DisputeConcluded conclusion, StatementDrafted statement, long position)
    {
        if (conclusion.Correction is not { } correction)
            return conclusion.Effect.Count == 0;

        List<LocalDate> days = [.. statement.Days.Select(day => day.Day).Where(period.Contains)];
        var effect = await CorrectionEffect.OfAsync(
            correction,
            statement.Party,
            days,
            snapshot.Earlier(position),
            context
        );
        return conclusion.Effect.Where(change => period.Contains(change.Line.Day)).SequenceEqual(effect.Changes);
    }

    private async Task ReconciliationAsync(Recorded<ReconciliationKept> recorded)
    {
        var kept = recorded.Event;
        if (kept.AsOf >= recorded.Position)
            throw new DamageException($"Reconciliation {recorded.Position} names a later event as its moment.");

        var figures = kept
            .Differences.Where(figure => figure.Key.Days!.Value.Within(period) == figure.Key.Days)
            .ToList();
        var sums = new FigureSums(kept.Detail, [.. figures.Select(figure => figure.Key.Days!.Value).Distinct()]);
        var runs = (await snapshot.Earlier(kept.AsOf).RunsAsync(period)).Where(run => sums.Covers(run.Key));
        var ours = await sums.OfRunsAsync(snapshot, [.. runs.Select(run => run.Value)], context);
        if (figures.Exists(figure => (figure.Ours ?? Money.Zero) != ours.GetValueOrDefault(figure.Key)))
            throw new DamageException(
                $"Reconciliation {recorded.Position} has other amounts of ours than the runs give."
            );
    }
}

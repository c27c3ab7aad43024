using Ledger.Evidence.Log;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Verifying;

/// <summary>Checks that the closed days of a period were changed only by approved requests.</summary>
internal sealed class ClosingChecks(Audit audit, Snapshot snapshot, DayRange period, OperationContext context)
{
    public async Task RunAsync()
    {
        var closings = await snapshot.HeadersAsync(snapshot.Everything.Of<PeriodClosed>() with { Days = period });
        var events = await snapshot.ReadAsync<LedgerEvent>(RequestLog.Filter(snapshot, period));
        if (closings.Count + events.Count == 0)
            return;

        audit.Start(
            "closed days",
            "given values or withdrawals only by requests that a second user approved, with the effect that they saw"
        );
        if (closings.Count > 0)
            await ApprovalsAsync(closings);
        Dictionary<long, ChangeRequest> waiting = [];
        foreach (var recorded in events)
        {
            if (recorded.Event is ChangeRequested change)
                waiting.Add(recorded.Position, new(new(recorded.Header, change)));
            else if (
                await FaultAsync(
                    recorded,
                    waiting.Remove(RequestLog.DecidedBy(recorded.Event)!.Value, out var request) ? request : null
                ) is
                { } fault
            )
                audit.Fault(recorded.Position, $"Event {recorded.Position} {fault}.");
        }
    }

    /// <summary>The headers alone show that each commit which gives or withdraws values of a closed day ends with an approval.</summary>
    private async Task ApprovalsAsync(List<Header> closings)
    {
        var approved = (await snapshot.HeadersAsync(snapshot.Everything.Of<RequestApproved>()))
            .Select(header => header.CommitEnd)
            .ToHashSet();
        var inputs = snapshot.DayInputs with { Days = period };
        var changes = (await snapshot.HeadersAsync(inputs with { After = closings[0].Position })).ConvertAll(header =>
            (Change: header, header.Days)
        );
        foreach (var withdrawal in snapshot.Withdrawals.Where(withdrawal => withdrawal.Position > closings[0].Position))
            changes.AddRange(
                (await snapshot.HeadersAsync(inputs with { Commits = [withdrawal.Event.Through] })).Select(header =>
                    (withdrawal.Header, header.Days)
                )
            );

        var unapproved = changes.Where(found =>
            !approved.Contains(found.Change.CommitEnd)
            && closings.Exists(closing =>
                closing.Position < found.Change.Position && closing.Days!.Value.Overlaps(found.Days!.Value)
            )
        );
        foreach (var (change, _) in unapproved.DistinctBy(found => found.Change.CommitEnd))
            audit.Fault(change.Position, $"Event {change.Position} changes a closed day without an approved request.");
    }

    private async Task<string?> FaultAsync(Recorded<LedgerEvent> decision, ChangeRequest? request)
    {
        if (request is null)
            return "decides a request that is not waiting";
        if (request.WasMadeBy(decision.Header.Actor))
            return "decides a request of its own user";
        if (decision.Event is not RequestApproved { Effect: var effect })
            return null;

        var commit = snapshot.Everything with { Commits = [decision.Header.CommitEnd] };
        var first = (await snapshot.HeadersAsync(commit))[0];
        var isAsAsked =
            first.Position == decision.Position
            || first.Days?.Overlaps(period) != true
            || (await snapshot.ReadAsync<LedgerEvent>(first.Position)).Event switch
            {
                ImportRecorded import => import.Files.All(request.Change.Files.Contains),
                ImportWithdrawn withdrawal => withdrawal.Import == request.Change.Withdraws,
                _ => false,
            };
        if (!isAsAsked)
            return "carries out something else than its request";

        // A pack has the inputs of its own days alone.
        if (effect.Days.Any(days => days.Within(period) != days))
            return null;

        var impact = await Impact.BetweenAsync(
            first.Position - 1,
            snapshot.Earlier(decision.Header.CommitEnd),
            effect.Days,
            context
        );
        return impact.Effect.Changes.SequenceEqual(effect.Changes) ? null : "names another effect than its commit has";
    }
}

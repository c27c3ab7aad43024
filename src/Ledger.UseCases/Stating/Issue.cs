using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;

namespace Ledger.UseCases.Stating;

/// <summary>What issuing a period comes to. It is decided from data alone, and recorded by the caller.</summary>
internal sealed record Issue(
    DayRange Period,
    IReadOnlyList<OutdatedDraft> Rejected,
    IReadOnlyList<PlannedStatement> Planned
)
{
    /// <summary>This is the reason that is recorded for rejecting an outdated draft.</summary>
    public const string OutdatedReason = "A rerun has outdated this draft";

    /// <param name="askedRun">Without one, each statement gets the run that is next.</param>
    public static Issue Decide(
        DayRange period,
        List<SettledDay> days,
        List<Statement> statements,
        FactBook reference,
        ScheduledRun? askedRun
    )
    {
        var latest = days.ToDictionary(day => day.Day, day => day.Position);
        var replaced = statements.FindAll(statement => StatementPlanning.IsOutdated(statement, latest));
        var rejections = replaced.ToDictionary(
            draft => draft.Number,
            draft => new StatementRejected(draft.Number, OutdatedReason)
        );
        var standing = statements.ConvertAll(statement =>
            rejections.TryGetValue(statement.Number, out var rejection)
                ? statement with
                {
                    Decision = new(statement.Drafted.Header, rejection),
                }
                : statement
        );
        var runs = ScheduledRuns.Of(period, reference, standing);
        return new(
            period,
            [.. replaced.Select(draft => new OutdatedDraft(rejections[draft.Number], draft.Content.Span))],
            [
                .. StatementPlanning
                    .Due(days, standing)
                    .Select(due => new PlannedStatement(
                        due,
                        askedRun ?? ScheduledRuns.Next(due.Party, runs, standing),
                        []
                    )),
            ]
        );
    }

    /// <param name="issued">How many statements the ledger has.</param>
    public List<StatementDrafted> Drafts(long issued, Checkpoint checkpoint) =>
        [
            .. Planned.Select(
                (planned, index) =>
                    new StatementDrafted(
                        issued + index + 1,
                        planned.Due.Party,
                        planned.Due.IsAdjustment,
                        Period,
                        checkpoint.Size,
                        planned.Due.Days,
                        planned.Due.Adjusts,
                        [.. planned.Corrections.Select(correction => correction.Cause)],
                        checkpoint.ToString()
                    )
            ),
        ];

    /// <param name="drafts">They come from <see cref="Drafts"/>.</param>
    public List<PendingEvent> Events(List<StatementDrafted> drafts)
    {
        List<PendingEvent> events = [.. Rejected.Select(draft => PendingEvent.Of(draft.Rejection, draft.Days))];
        foreach (var (draft, (_, run, corrections)) in drafts.Zip(Planned))
        {
            events.Add(PendingEvent.Of(draft, draft.Span));
            if (run is not null || draft.IsAdjustment)
                events.Add(
                    PendingEvent.Of(
                        new StatementDescribed(draft.Number, run?.Name, run?.DisputeDays, corrections),
                        draft.Span
                    )
                );
        }
        return events;
    }
}

/// <summary>A statement that is due, with its run of the settlement calendar and the corrections behind it.</summary>
internal sealed record PlannedStatement(StatementDue Due, ScheduledRun? Run, IReadOnlyList<Correction> Corrections);

/// <summary>A draft that is rejected, since a rerun has outdated it.</summary>
internal sealed record OutdatedDraft(StatementRejected Rejection, DayRange Days);

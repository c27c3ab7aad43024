using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;

namespace Ledger.UseCases.Stating;

/// <summary>What issuing a period comes to. It is decided from data alone, and recorded by the caller.</summary>
internal sealed record Issue(IReadOnlyList<OutdatedDraft> Rejected, IReadOnlyList<StatementDrafted> Drafted)
{
    public List<PendingEvent> Events =>
        [
            .. Rejected.Select(draft => PendingEvent.Of(draft.Rejection, draft.Days)),
            .. Drafted.Select(draft => PendingEvent.Of(draft, draft.Span)),
        ];

    /// <param name="issued">How many statements the ledger has.</param>
    public static Issue Decide(
        DayRange period,
        List<SettledDay> days,
        List<Statement> statements,
        long issued,
        Checkpoint checkpoint
    )
    {
        var latest = days.ToDictionary(day => day.Day, day => day.Position);
        var replaced = statements.FindAll(statement => StatementPlanning.IsOutdated(statement, latest));
        var rejections = replaced.ToDictionary(
            draft => draft.Number,
            draft => new StatementRejected(draft.Number, "A rerun has outdated this draft")
        );
        var standing = statements.ConvertAll(statement =>
            rejections.TryGetValue(statement.Number, out var rejection)
                ? statement with
                {
                    Decision = new(statement.Drafted.Header, rejection),
                }
                : statement
        );
        var drafts = StatementPlanning
            .Due(days, standing)
            .Select(
                (due, index) =>
                    new StatementDrafted(
                        issued + index + 1,
                        due.Party,
                        due.IsAdjustment,
                        period,
                        checkpoint.Size,
                        due.Days,
                        due.Adjusts,
                        due.Causes,
                        checkpoint.ToString()
                    )
            );
        return new(
            [.. replaced.Select(draft => new OutdatedDraft(rejections[draft.Number], draft.Content.Span))],
            [.. drafts]
        );
    }
}

/// <summary>A draft that is rejected, since a rerun has outdated it.</summary>
internal sealed record OutdatedDraft(StatementRejected Rejection, DayRange Days);

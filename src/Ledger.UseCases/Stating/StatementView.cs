using Ledger.Evidence.Log;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <summary>A statement as one reader may see it at one moment.</summary>
/// <param name="IsOutdated">It is a draft, and the inputs or the run of one of its days have changed since.</param>
/// <param name="Corrections">They are not known for a statement of the first release, until they are worked out.</param>
/// <param name="Rejection">This is why it was rejected, if the reader may know.</param>
public sealed record StatementView(
    Statement Statement,
    bool IsOutdated,
    IReadOnlyList<Correction>? Corrections,
    string? Rejection
)
{
    public StatementDrafted Content => Statement.Content;

    public IReadOnlyList<Cause> Causes =>
        Corrections is null ? Content.Causes : [.. Corrections.Select(correction => correction.Cause)];

    /// <summary>Tells whether a draft can still become final. Other statements have no standing.</summary>
    public string? Standing =>
        Statement.Status != StatementStatus.Draft ? null
        : IsOutdated ? "outdated"
        : "current";

    /// <summary>Gives a statement with nothing but what its own events say.</summary>
    public static StatementView AsRecorded(Statement statement) =>
        new(
            statement,
            IsOutdated: false,
            statement.Description?.Corrections,
            (statement.Decision?.Event as StatementRejected)?.Reason
        );

    /// <summary>Marks the outdated drafts, and leaves all else as it was recorded.</summary>
    public static async Task<List<StatementView>> OfAsync(
        IReadOnlyList<Statement> statements,
        Snapshot snapshot,
        LedgerSession session
    )
    {
        var drafts = statements.Where(statement => statement.Status == StatementStatus.Draft).ToList();
        if (DayRange.Around(drafts.Select(draft => draft.Content.Span)) is not { } days)
            return [.. statements.Select(AsRecorded)];

        var (calendar, _) = await Calendar.FromProjectionAsync(session, snapshot, days);
        var standing = calendar
            .Days.Where(day => day.State == DayState.Settled)
            .Select(day => day.Run!.Position)
            .ToHashSet();
        return
        [
            .. statements.Select(statement =>
                AsRecorded(statement) with
                {
                    IsOutdated =
                        statement.Status == StatementStatus.Draft
                        && !statement.Content.Days.All(day => standing.Contains(day.Position)),
                }
            ),
        ];
    }

    /// <summary>Gives statements with only the corrections that moved their party.</summary>
    /// <param name="isForParty">The party itself will read them, so they must have no reason that concerns others.</param>
    public static async Task<List<StatementView>> AttributedAsync(
        IReadOnlyList<Statement> statements,
        bool isForParty,
        Snapshot snapshot,
        LedgerSession session
    )
    {
        var changes = new RunChanges();
        List<StatementView> views = [];
        foreach (var view in await OfAsync(statements, snapshot, session))
            views.Add(
                view with
                {
                    Corrections = view.Corrections ?? await WorkOutAsync(view.Content),
                    Rejection = isForParty && await view.IsRejectedWithOthersAsync(snapshot) ? null : view.Rejection,
                }
            );
        return views;

        async Task<List<Correction>> WorkOutAsync(StatementDrafted content) =>
            content.IsAdjustment
                ? await session.Ledger.RememberAsync(content.Number, () =>
                    StatementCorrections.OfAsync(content.Party, content.Days, snapshot, changes)
                )
                : [];
    }

    /// <summary>One reason for rejecting the drafts of several parties may be about any of them.</summary>
    private async Task<bool> IsRejectedWithOthersAsync(Snapshot snapshot)
    {
        if (Rejection is null or Issue.OutdatedReason)
            return false;
        var rejections = await snapshot.ReadAsync<StatementRejected>(
            snapshot.Everything with
            {
                Commits = [Statement.Decision!.Header.CommitEnd],
            }
        );
        var drafts = await snapshot.ReadAsync<StatementDrafted>(
            snapshot.Everything with
            {
                Subjects = rejections.ConvertAll(rejected => Subjects.Statement(rejected.Event.Number)),
            }
        );
        return drafts.Exists(draft => draft.Event.Party != Content.Party);
    }
}

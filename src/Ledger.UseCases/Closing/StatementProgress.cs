using Ledger.Evidence.Log;
using Ledger.UseCases.Days;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Closing;

/// <summary>How far a period's latest runs have been stated.</summary>
/// <param name="Drafts">The statements that wait for approval, apart from those that a rerun has outdated.</param>
/// <param name="Unstated">The parties that have amounts which no draft or final statement has.</param>
internal sealed record StatementProgress(
    List<Statement> Statements,
    List<Statement> Drafts,
    List<Party> Unstated,
    bool HasOutdatedDrafts
)
{
    public bool IsDrafted => Unstated.Count == 0 && !HasOutdatedDrafts;

    public bool IsFinal => IsDrafted && Drafts.Count == 0;

    public static async Task<StatementProgress> OfAsync(Snapshot snapshot, Calendar calendar)
    {
        var statements = await StatementLog.TouchingAsync(snapshot, new(calendar.Period));
        var issue = Issue.Decide(
            calendar.Period,
            await StatementLog.RunsAsync(snapshot, calendar, new()),
            statements,
            snapshot.Reference,
            null
        );
        var drafts = statements.FindAll(statement =>
            statement.Status == StatementStatus.Draft
            && issue.Rejected.All(outdated => outdated.Rejection.Number != statement.Number)
        );
        return new(
            statements,
            drafts,
            [.. issue.Planned.Select(planned => planned.Due.Party).Distinct()],
            issue.Rejected.Count > 0
        );
    }
}

using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <summary>The drafts that lie within a period, or only one party's, or only some by their numbers.</summary>
public sealed record Drafts(DayRange Period, Party? Party = null, IReadOnlyList<long>? Numbers = null);

/// <summary>Makes drafts final, or rejects them. All or nothing.</summary>
public static class DecideStatementsHandler
{
    public static Task<Report> ApproveAsync(Drafts chosen, LedgerDatabase ledger, Actor actor, OperationContext work) =>
        DecideAsync(chosen, "approve", "Approved", ledger, actor, work, async (snapshot, drafts) =>
        {
            const string Consequence = "Nothing was approved";
            var calendar = await StatementLog.SettledAsync(snapshot, chosen.Period, Consequence, work);
            var latest = calendar.Days.ToDictionary(day => day.Day, day => day.Run!.Position);
            if (drafts.FindAll(draft => StatementPlanning.IsOutdated(draft, latest)) is [_, ..] outdated)
                throw new RefusedException(
                    $"{Consequence}: a rerun has outdated {Name(outdated)}. `tso-ledger issue {chosen.Period}` drafts anew."
                );
            if (drafts.FindAll(draft => draft.WasDraftedBy(actor)) is [_, ..] own)
                throw new RefusedException(
                    $"{Consequence}: {actor.User} drafted {Name(own)}, so another user must approve."
                );
            return drafts.ConvertAll(draft => PendingEvent.Of(new StatementApproved(draft.Number), draft.Content.Span));
        });

    public static Task<Report> RejectAsync(
        Drafts chosen,
        string reason,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    )
    {
        reason = Reasons.Required(reason);
        return DecideAsync(chosen, "reject", "Rejected", ledger, actor, work, (_, drafts) =>
            Task.FromResult(
                drafts.ConvertAll(draft =>
                    PendingEvent.Of(new StatementRejected(draft.Number, reason), draft.Content.Span)
                )
            )
        );
    }

    private static async Task<Report> DecideAsync(
        Drafts chosen,
        string verb,
        string done,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work,
        Func<Snapshot, List<Statement>, Task<List<PendingEvent>>> decide
    )
    {
        ledger.WarmUp();
        var query = new ReportQuery(chosen.Period, Party: chosen.Party);
        var (position, notice) = await ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync();
                var drafts = Choose(chosen, await StatementLog.TouchingAsync(snapshot, query));
                await commit.AppendAsync(actor, await decide(snapshot, drafts));
                return (
                    commit.Head.Position,
                    drafts.Count == 0
                        ? $"Nothing to {verb}: there is no draft for {chosen.Period}."
                        : $"{done} {Name(drafts)}."
                );
            },
            work.Cancellation
        );
        return await StatementsReport.AfterAsync(query, position, [notice], ledger, work);
    }

    private static List<Statement> Choose(Drafts chosen, List<Statement> statements)
    {
        var drafts = statements.FindAll(statement =>
            statement.Status == StatementStatus.Draft && chosen.Numbers?.Contains(statement.Number) != false
        );
        foreach (var number in (chosen.Numbers ?? []).Except(drafts.Select(draft => draft.Number)))
            throw new RefusedException(
                statements.Find(statement => statement.Number == number) is { } decided
                    ? $"Statement {number} is {decided.StatusName}, and that never changes."
                    : $"There is no statement {number} for {chosen.Period}."
            );
        return
            drafts.FindAll(draft => draft.Content.Span.Within(chosen.Period) != draft.Content.Span)
                is [var first, ..] wider
            ? throw new RefusedException(
                $"{chosen.Period} is only a part of {Name(wider)}. Name the whole period, {first.Content.Span}."
            )
            : drafts;
    }

    private static string Name(List<Statement> statements) =>
        statements is [var only]
            ? $"statement {only.Number}"
            : $"the statements {string.Join(", ", Phrases.Capped(statements.ConvertAll(statement => $"{statement.Number}"), 8))}";
}

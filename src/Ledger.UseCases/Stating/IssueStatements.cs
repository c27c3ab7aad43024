using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Signing;

namespace Ledger.UseCases.Stating;

/// <summary>Drafts what has not been stated yet: an initial statement for new days, and an adjustment for changed ones.</summary>
public sealed record IssueStatements(DayRange Period, KeyFile Key);

public static class IssueStatementsHandler
{
    private const string Consequence = "Nothing was issued";

    public static async Task<Report> HandleAsync(
        IssueStatements command,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    )
    {
        ledger.WarmUp();
        var query = new ReportQuery(command.Period);
        var before = await ledger.AsOfAsync(null, work.Cancellation);
        if (await StatementLog.SettledAsync(before, command.Period, Consequence, work) is { Days: [] } empty)
            return StatementsReport.Of([], query, before.At) with { Notices = empty.Notices() };

        var signer = await Signer.OpenAsync(ledger, command.Key, actor, work.Cancellation);
        var (position, notices) = await ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync();
                await signer.RefuseIfRotatedAsync(work.Cancellation);
                var calendar = await StatementLog.SettledAsync(snapshot, command.Period, Consequence, work);
                var checkpoint = await signer.CheckpointAsync(snapshot.Position, work.Cancellation);
                var events = Decide(
                    command.Period,
                    await DaysAsync(snapshot, calendar),
                    await StatementLog.TouchingAsync(snapshot, query),
                    await ledger.Log.CountAsync(snapshot.Everything.Of<StatementDrafted>(), work.Cancellation),
                    checkpoint,
                    out var replaced
                );
                await commit.AppendAsync(actor, events);
                var drafted = events.Count - replaced.Count;
                List<string> lines = calendar.Notices();
                if (replaced.Count > 0)
                    lines.Add(
                        $"Rejected {Phrases.Count(replaced.Count, "draft")} that a rerun had outdated, for {string.Join(", ", replaced.Select(draft => draft.Content.Span).Distinct())}."
                    );
                lines.Add(
                    drafted == 0
                        ? "Nothing to issue: the statements have every amount."
                        : $"Drafted {Phrases.Count(drafted, "statement")}. Another user makes them final: tso-ledger approve {command.Period}"
                );
                return (commit.Head.Position, lines);
            },
            work.Cancellation
        );
        return await StatementsReport.AfterAsync(query, position, notices, ledger, work);
    }

    /// <param name="issued">How many statements the ledger has.</param>
    /// <param name="replaced">The drafts that are rejected, since a rerun has outdated them.</param>
    private static List<PendingEvent> Decide(
        DayRange period,
        List<SettledDay> days,
        List<Statement> statements,
        long issued,
        Checkpoint checkpoint,
        out List<Statement> replaced
    )
    {
        var latest = days.ToDictionary(day => day.Day, day => day.Position);
        replaced = statements.FindAll(statement => StatementPlanning.IsOutdated(statement, latest));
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
                (bill, index) =>
                    new StatementDrafted(
                        issued + index + 1,
                        bill.Party,
                        bill.IsAdjustment,
                        period,
                        checkpoint.Size,
                        bill.Days,
                        bill.Adjusts,
                        bill.Causes,
                        checkpoint.ToString()
                    )
            );
        return
        [
            .. replaced.Select(draft => PendingEvent.Of(rejections[draft.Number], draft.Content.Span)),
            .. drafts.Select(draft => PendingEvent.Of(draft, draft.Span)),
        ];
    }

    private static async Task<List<SettledDay>> DaysAsync(Snapshot snapshot, Calendar calendar)
    {
        List<SettledDay> days = [];
        foreach (var day in calendar.Days)
        {
            List<(long, IReadOnlyList<Cause>)> history = [];
            await foreach (
                var run in snapshot.Log.ReadAsync<DaySettled>(
                    snapshot.Everything with
                    {
                        Days = DayRange.Of(day.Day),
                    },
                    snapshot.Cancellation
                )
            )
            {
                history.Add((run.Position, run.Event.Causes));
                if (run.Position == day.Run!.Position)
                    days.Add(
                        new(day.Day, run.Position, run.Header.CommitEnd, Total.Of(run.Event.Entries.Value), history)
                    );
            }
        }
        return days;
    }
}

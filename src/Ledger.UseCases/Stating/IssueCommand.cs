using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Allocating;
using Ledger.UseCases.Days;
using Ledger.UseCases.Delivering;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Signing;

namespace Ledger.UseCases.Stating;

public sealed record IssueStatements(DayRange Period) : ICommand;

/// <summary>Drafts what has not been stated yet: an initial statement for new days, and an adjustment for changed ones.</summary>
public sealed class IssueCommand() : Command<IssueStatements>("issue")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Issue statements",
            Summary = "Draft a statement for each party, or an adjustment after a rerun",
            Details = "It refuses a period with a day that is not `settled`.",
            Right = Right.Settle,
            Parameters = [Common.Period],
            Columns = StatementsReport.Columns,
            Examples = ["issue 2025-06 --user anna"],
        };

    public override IssueStatements Read(Arguments given) => new(given.Get(Common.Period));

    public override async Task<Report> RunAsync(IssueStatements command, LedgerSession session)
    {
        session.Ledger.WarmUp();
        var query = new ReportQuery(command.Period);
        var before = await session.SnapshotAsync();
        if (await StatementLog.SettledAsync(before, command.Period, Act.Issue, session.Context) is { Days: [] } empty)
            return StatementsReport.Of([], query, before.At) with { Notices = empty.Notices() };

        // This may solve an allocation again, so it is done before other writers have to wait.
        var allocations = await AllocationStates.FindAsync(before, command.Period, session);
        var signer = await Signer.OpenAsync(session);
        var (position, drafted, notices) = await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync();
                await signer.RefuseIfRotatedAsync(session.Cancellation);
                var calendar = await StatementLog.SettledAsync(snapshot, command.Period, Act.Issue, session.Context);
                var issue = Issue.Decide(
                    command.Period,
                    await DaysAsync(snapshot, calendar),
                    await StatementLog.TouchingAsync(snapshot, query),
                    await session.Ledger.Log.CountAsync(
                        snapshot.Everything.Of<StatementDrafted>(),
                        session.Cancellation
                    ),
                    await signer.CheckpointAsync(snapshot.Position, session.Cancellation)
                );
                await commit.AppendAsync(session.Actor, issue.Events);
                return (commit.Head.Position, issue.Drafted, NoticesOf(issue, calendar));
            },
            session.Cancellation
        );
        var cautions = await Cautions.OfAsync(drafted, position, session);
        return await StatementsReport.AfterAsync(
            query,
            position,
            [.. allocations.Notices(), .. cautions, .. notices],
            session
        );
    }

    private static List<Message> NoticesOf(Issue issue, Calendar calendar)
    {
        var notices = EmptyDays.NoticesOf(calendar);
        if (issue.Rejected.Count > 0)
            notices.Add(
                new OutdatedDraftsRejected(
                    issue.Rejected.Count,
                    [.. issue.Rejected.Select(draft => draft.Days).Distinct()]
                )
            );
        notices.Add(
            issue.Drafted.Count == 0 ? new NothingToIssue() : new StatementsIssued(issue.Drafted.Count, calendar.Period)
        );
        return notices;
    }

    private static async Task<List<SettledDay>> DaysAsync(Snapshot snapshot, Calendar calendar)
    {
        List<SettledDay> days = [];
        foreach (var day in calendar.Days)
        {
            List<RunCauses> history = [];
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
                history.Add(new(run.Position, run.Event.Causes));
                if (run.Position == day.Run!.Position)
                    days.Add(
                        new(day.Day, run.Position, run.Header.CommitEnd, Total.Of(run.Event.Entries.Value), history)
                    );
            }
        }
        return days;
    }
}

public sealed record OutdatedDraftsRejected(int Count, IReadOnlyList<DayRange> Days) : Message;

public sealed record NothingToIssue : Message;

public sealed record StatementsIssued(int Count, DayRange Period) : Message;

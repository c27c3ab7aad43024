using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Allocating;
using Ledger.UseCases.Days;
using Ledger.UseCases.Delivering;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Signing;

namespace Ledger.UseCases.Stating;

/// <param name="RunName">It names a run of the settlement calendar, in place of the one that is next.</param>
public sealed record IssueStatements(DayRange Period, string? RunName = null) : ICommand;

/// <summary>Drafts what has not been stated yet: an initial statement for new days, and an adjustment for changed ones.</summary>
public sealed class IssueCommand() : Command<IssueStatements>("issue")
{
    public static readonly Parameter<string?> RunName = Parameter.Text(
        "run",
        "NAME",
        "The run of the settlement calendar. Default: the first one that the period has no final statements for"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Issue statements",
            Summary = "Draft a statement for each party, or an adjustment after a rerun",
            Details = "It refuses a period with a day that is not `settled`.",
            Right = Right.Settle,
            Parameters = [Common.Period, RunName],
            Columns = StatementsReport.Columns,
            Examples = ["issue 2025-06 --user anna", "issue 2025-06 --run final"],
        };

    public override IssueStatements Read(Arguments given) => new(given.Get(Common.Period), given.Get(RunName));

    public override async Task<Report> RunAsync(IssueStatements command, LedgerSession session)
    {
        session.Ledger.WarmUp();
        var query = new ReportQuery(command.Period);
        var before = await session.SnapshotAsync();
        var askedRun = AskedRun(command, before);
        var settled = await StatementLog.SettledAsync(before, command.Period, Act.Issue, session.Context);
        if (settled.Days.Count == 0)
            return StatementsReport.Of([], query, before.At) with { Notices = settled.Notices() };

        // These may calculate a day or solve an allocation again, so they are done before other writers have to wait.
        var changes = new RunChanges();
        if (await StatementLog.TouchingAsync(before, query) is [_, ..] earlier)
            await PlanAsync(before, settled, earlier, askedRun, changes);
        var allocations = await AllocationStates.FindAsync(before, command.Period, session);
        var signer = await Signer.OpenAsync(session);
        var (position, drafted, notices) = await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync();
                await signer.RefuseIfRotatedAsync(session.Cancellation);
                var calendar = await StatementLog.SettledAsync(snapshot, command.Period, Act.Issue, session.Context);
                var statements = await StatementLog.TouchingAsync(snapshot, query);
                var issue = await PlanAsync(snapshot, calendar, statements, AskedRun(command, snapshot), changes);
                var drafts = issue.Drafts(
                    await session.Ledger.Log.CountAsync(
                        snapshot.Everything.Of<StatementDrafted>(),
                        session.Cancellation
                    ),
                    await signer.CheckpointAsync(snapshot.Position, session.Cancellation)
                );
                await commit.AppendAsync(session.Actor, issue.Events(drafts));
                List<Message> told =
                [
                    .. RunNotices(issue, askedRun, statements, snapshot),
                    .. NoticesOf(issue, calendar),
                ];
                return (commit.Head.Position, drafts, told);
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
            issue.Planned.Count == 0 ? new NothingToIssue() : new StatementsIssued(issue.Planned.Count, calendar.Period)
        );
        return notices;
    }

    private static IEnumerable<Message> RunNotices(
        Issue issue,
        ScheduledRun? asked,
        List<Statement> statements,
        Snapshot snapshot
    )
    {
        var runs = ScheduledRuns.Of(issue.Period, snapshot.Reference, statements);
        foreach (var run in issue.Planned.Select(planned => planned.Run).OfType<ScheduledRun>().Distinct())
            yield return new DraftedInRun(
                run.Name,
                run.Due,
                runs.Exists(known => known.Run == run && known.HasFinalStatements)
            );

        var kept = statements.FindAll(statement =>
            statement.Status == StatementStatus.Draft
            && statement.RunName != asked?.Name
            && issue.Rejected.All(rejected => rejected.Rejection.Number != statement.Number)
        );
        if (asked is not null && kept.Count > 0)
            yield return new DraftsKeepTheirRun(Drafts.NumbersOf(kept), asked.Name);
    }

    private static ScheduledRun? AskedRun(IssueStatements command, Snapshot snapshot) =>
        command.RunName is { } name ? ScheduledRuns.Named(name, command.Period, snapshot.Reference) : null;

    private static async Task<Issue> PlanAsync(
        Snapshot snapshot,
        Calendar calendar,
        List<Statement> statements,
        ScheduledRun? askedRun,
        RunChanges changes
    )
    {
        var days = await StatementLog.RunsAsync(snapshot, calendar, changes);
        var issue = Issue.Decide(calendar.Period, days, statements, snapshot.Reference, askedRun);
        List<PlannedStatement> planned = [];
        foreach (var statement in issue.Planned)
            planned.Add(
                statement.Due is { IsAdjustment: true } due
                    ? statement with
                    {
                        Corrections = await StatementCorrections.OfAsync(due.Party, due.Days, snapshot, changes),
                    }
                    : statement
            );
        return issue with { Planned = planned };
    }
}

public sealed record DraftedInRun(string Run, LocalDate Due, bool HasFinalStatements) : Message;

public sealed record DraftsKeepTheirRun(IReadOnlyList<long> Numbers, string AskedRun) : Message;

public sealed record OutdatedDraftsRejected(int Count, IReadOnlyList<DayRange> Days) : Message;

public sealed record NothingToIssue : Message;

public sealed record StatementsIssued(int Count, DayRange Period) : Message;

using Ledger.Formats.Reports;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Days;
using Ledger.UseCases.Delivering;
using Ledger.UseCases.Disputing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Plausibility;
using Ledger.UseCases.Requesting;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Closing;

/// <summary>Tells what stands between a period and its close, and who must act.</summary>
public sealed class ChecklistReport() : Query<ReportQuery>("checklist")
{
    private static readonly PlatformCheck[] Checks = [new MarginalPricesCheck(), new NettingCheck()];

    private static readonly Columns<Row> Columns = new()
    {
        { "step", row => row.Step.Name },
        { "state", row => row.Step.State.ToString().ToLowerInvariant() },
        { "detail", row => row.Detail },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Checklist",
            Summary = "What stands between a period and its close, and who must act",
            Details =
                "`state` is `done` or `open`. It is `unchecked` where the ledger has nothing to check the step by.",
            Right = Right.ReadAll,
            Parameters = [Common.Period, Common.AsOf],
            Columns = Columns,
            Examples = ["checklist 2025-06"],
        };

    public override ReportQuery Read(Arguments given) => new(given.Get(Common.Period), given.Get(Common.AsOf));

    public override Task<Report> RunAsync(ReportQuery query, LedgerSession session) =>
        OfAsync(query, checksPlatforms: true, session);

    /// <param name="checksPlatforms">That step calculates every day again, so an overview leaves it out.</param>
    public static async Task<Report> OfAsync(ReportQuery query, bool checksPlatforms, LedgerSession session)
    {
        var (period, snapshot) = (query.Period, await session.SnapshotAsync(query.AsOf));
        var (calendar, _) = await Calendar.FromProjectionAsync(session, snapshot, period);
        var list = new Checklist(
            calendar,
            await StatementProgress.OfAsync(snapshot, calendar),
            await DisputeTimes.DayOfAsync(query.AsOf, snapshot, session)
        );
        var deliveries = await Deliveries.OfAsync(snapshot, period, session.Context, query.AsOf);

        var settled = list.Settled(deliveries);
        var drafted = list.Drafted(settled);
        var approved = list.Approved(drafted);
        ChecklistStep[] steps =
        [
            list.Delivered(deliveries),
            list.Plausible(await WarningLog.ReadAsync(snapshot, [period])),
            .. checksPlatforms
                ? [list.Checked(await CheckPlatformsAsync(new(period, new AsOf.Position(snapshot.Position)), session))]
                : Array.Empty<ChecklistStep>(),
            settled,
            drafted,
            approved,
            list.Answered(await OpenDisputes.OfAsync(snapshot, period)),
            list.Closed(
                approved,
                await ClosedDays.InAsync(snapshot, period),
                await RequestLog.TouchingAsync(snapshot, period)
            ),
        ];

        // A later run has statements only if something was corrected, so only the first one can be overdue without any.
        var due = ScheduledRuns
            .Of(period, snapshot.Reference, list.Progress.Statements)
            .FirstOrDefault(run => !run.IsDone && (run.Run.Due >= list.Today || approved.State != StepState.Done));
        return Report.Of(
            query.Title("Checklist"),
            snapshot.At,
            steps.Select(step => new Row(step, session.Words(step.Detail))),
            Columns
        ) with
        {
            Notices = due is null ? [] : [new RunIsDue(due.Run, due.Run.Due < list.Today)],
        };
    }

    private static async Task<List<(string Verb, bool Agrees)>> CheckPlatformsAsync(
        ReportQuery query,
        LedgerSession session
    )
    {
        List<(string, bool)> results = [];
        foreach (var check in Checks)
        {
            var report = await check.RunAsync(new(query), session);
            // A check that has only gaps lacks the platform's own inputs, and so has compared nothing.
            if (report.HasDifference || await report.Rows.AnyAsync(session.Cancellation))
                results.Add((check.Verb, report is { HasDifference: false, HasGaps: false }));
        }

        return results;
    }

    private sealed record Row(ChecklistStep Step, string Detail);
}

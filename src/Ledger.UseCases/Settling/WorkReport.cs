using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Settling;

/// <summary>Lists the days that wait for a worker, or that one has failed at. A failure is left out once its day has been settled after all.</summary>
public sealed class WorkReport() : Query<NoArguments>("work")
{
    internal static readonly Columns<RerunJob> Columns = new()
    {
        { "day", job => job.Day },
        { "state", job => job.State.ToString().ToLowerInvariant() },
        { "user", job => job.User },
        { "error", job => job.Error },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Service,
            Title = "Work",
            Summary = "The days that are queued, running or failed",
            Right = Right.ReadAll,
            Columns = Columns,
            IsServiceOnly = true,
        };

    public override NoArguments Read(Arguments given) => new();

    public override async Task<Report> RunAsync(NoArguments request, LedgerSession session)
    {
        var (jobs, snapshot) = (await session.Reruns.ListAsync(session.Cancellation), await session.SnapshotAsync());
        if (
            DayRange.Around(jobs.Where(job => job.State == JobState.Failed).Select(job => DayRange.Of(job.Day))) is
            { } period
        )
        {
            var open = await OpenDaysAsync(period, snapshot, session);
            jobs.RemoveAll(job => job.State == JobState.Failed && !open.Contains(job.Day));
        }
        return Report.Of("Work", snapshot.At, jobs.DistinctBy(job => (job.Day, job.State)), Columns);
    }

    /// <summary>Gives the days of a period that have no run that stands.</summary>
    internal static async Task<List<LocalDate>> OpenDaysAsync(DayRange period, Snapshot snapshot, LedgerSession session)
    {
        var (calendar, _) = await Calendar.FromProjectionAsync(session, snapshot, period);
        return
        [
            .. calendar.Days.Where(day => day.State is DayState.Stale or DayState.Unsettled).Select(day => day.Day),
        ];
    }
}

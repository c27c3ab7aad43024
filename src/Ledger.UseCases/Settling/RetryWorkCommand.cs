using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Settling;

public sealed record RetryWork : ICommand;

/// <summary>Queues each day again that a worker has failed at.</summary>
public sealed class RetryWorkCommand() : Command<RetryWork>("work retry")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Service,
            Title = "Retry",
            Summary = "Queue the failed days again",
            Right = Right.Settle,
            Columns = WorkReport.Columns,
            IsServiceOnly = true,
        };

    public override RetryWork Read(Arguments given) => new();

    public override async Task<Report> RunAsync(RetryWork command, LedgerSession session)
    {
        var failed = (await session.Reruns.ListAsync(session.Cancellation)).FindAll(job =>
            job.State == JobState.Failed
        );
        var days = failed.DistinctBy(job => job.Day).ToList();
        foreach (var job in days)
            await session.Reruns.SendAsync(job.Day, job.Provisional, session.Actor);
        await session.Reruns.DiscardAsync(failed, session.Cancellation);
        return await new WorkReport().RunAsync(new(), session) with { Notices = [new FailedDaysQueued(days.Count)] };
    }
}

public sealed record FailedDaysQueued(int Count) : Message;

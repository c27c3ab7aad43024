using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Settling;

public sealed record QueueReruns(DayRange Period, bool Provisional) : ICommand;

/// <summary>Queues each day of a period whose run does not stand.</summary>
public sealed class QueueRerunsCommand() : Command<QueueReruns>("reruns")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Service,
            Title = "Queue reruns",
            Summary = "Queue the open days for the workers, as one run for each day",
            Right = Right.Settle,
            Parameters = [Common.Period, Common.Provisional],
            Columns = WorkReport.Columns,
            IsServiceOnly = true,
        };

    public override QueueReruns Read(Arguments given) => new(given.Get(Common.Period), given.Get(Common.Provisional));

    public override async Task<Report> RunAsync(QueueReruns command, LedgerSession session)
    {
        var open = await WorkReport.OpenDaysAsync(command.Period, await session.SnapshotAsync(), session);
        var failed = (await session.Reruns.ListAsync(session.Cancellation)).FindAll(job =>
            job.State == JobState.Failed && open.Contains(job.Day)
        );
        foreach (var day in open)
            await session.Reruns.SendAsync(day, command.Provisional, session.Actor);
        await session.Reruns.DiscardAsync(failed, session.Cancellation);
        return await new WorkReport().RunAsync(new(), session) with
        {
            Notices = [open.Count == 0 ? new NothingToSettle() : new DaysQueued(open.Count)],
        };
    }
}

public sealed record DaysQueued(int Count) : Message;

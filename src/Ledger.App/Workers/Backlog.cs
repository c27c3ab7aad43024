using System.Text.Json;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.Store.Connections;
using Ledger.UseCases.Days;
using Wolverine;
using Wolverine.Runtime;
using Wolverine.Runtime.Serialization;

namespace Ledger.App.Workers;

/// <summary>The days that wait for a worker, or that one failed at.</summary>
public sealed class Backlog(IWolverineRuntime runtime, IMessageBus bus, LedgerDatabase ledger)
{
    /// <summary>Queues each day of the period whose run does not stand.</summary>
    public async Task<Report> QueueAsync(DayRange period, bool provisional, Actor actor, OperationContext context)
    {
        var (calendar, _) = await Calendar.FromProjectionAsync(
            ledger,
            await ledger.AsOfAsync(null, context.Cancellation),
            period,
            context
        );
        var open = calendar.Days.Where(day => day.State is DayState.Stale or DayState.Unsettled).ToList();
        var failed = (await JobsAsync(context)).Where(job =>
            job.Error is not null && open.Exists(day => day.Day.Iso() == job.Message.Day)
        );
        foreach (var day in open)
            await bus.SendAsync(RerunDay.Of(day.Day, provisional, actor));
        await DiscardAsync(failed, context);
        return await ListAsync(context) with
        {
            Notices =
            [
                open.Count == 0
                    ? "Nothing to settle: no day's inputs have changed."
                    : $"Queued {Phrases.Count(open.Count, "day")}.",
            ],
        };
    }

    public async Task<Report> RetryAsync(Actor actor, OperationContext context)
    {
        var failed = (await JobsAsync(context)).FindAll(job => job.Error is not null);
        var days = failed.DistinctBy(job => job.Message.Day).ToList();
        foreach (var job in days)
            await bus.SendAsync(RerunDay.Of(MarketTime.ParseDate(job.Message.Day), job.Message.Provisional, actor));
        await DiscardAsync(failed, context);
        return await ListAsync(context) with { Notices = [$"Queued {Phrases.Count(days.Count, "failed day")} again."] };
    }

    /// <summary>A failure is left out once its day has been settled after all.</summary>
    public async Task<Report> ListAsync(OperationContext context)
    {
        var (jobs, snapshot) = (await JobsAsync(context), await ledger.AsOfAsync(null, context.Cancellation));
        if (
            DayRange.Around(
                jobs.Where(job => job.Error is not null).Select(job => DayRange.ParsePeriod(job.Message.Day))
            ) is
            { } period
        )
        {
            var (calendar, _) = await Calendar.FromProjectionAsync(ledger, snapshot, period, context);
            jobs.RemoveAll(job =>
                job.Error is not null
                && !calendar.Days.Any(day =>
                    day.Day.Iso() == job.Message.Day && day.State is DayState.Stale or DayState.Unsettled
                )
            );
        }
        return Report.Of(
            "Work",
            snapshot.At,
            jobs.DistinctBy(job => (job.Message.Day, job.State)),
            new()
            {
                ["day"] = job => job.Message.Day,
                ["state"] = job => job.State,
                ["user"] = job => job.Message.User,
                ["error"] = job => job.Error,
            }
        );
    }

    private async Task DiscardAsync(IEnumerable<Job> jobs, OperationContext context)
    {
        // Without ids, the query would match every letter.
        if (jobs.Select(job => job.Id).ToArray() is [_, ..] ids)
            await runtime.Storage.DeadLetters.DiscardAsync(new(ids), context.Cancellation);
    }

    // Wolverine has no list of what waits. One statement sees each message in exactly one of its tables.
    private async Task<List<Job>> JobsAsync(OperationContext context) =>
        await ledger
            .Source.RowsAsync(
                $"""
                select id, body, state, error from (
                    select id, body, message_type, 'queued' as state, null as error from ledger.wolverine_outgoing_envelopes
                    union all select id, body, message_type, 'queued', null from ledger.wolverine_queue_{QueueSetup.Queue}
                    union all select id, body, message_type, 'running', null from ledger.wolverine_incoming_envelopes where status <> 'Handled'
                    union all select id, body, message_type, 'failed', coalesce(exception_message, '') from ledger.wolverine_dead_letters
                ) jobs where message_type = $1 order by id desc
                """,
                [RerunDay.Type],
                row => new Job(
                    row.GetGuid(0),
                    JsonSerializer.Deserialize<RerunDay>(
                        EnvelopeSerializer.Deserialize(row.GetFieldValue<byte[]>(1)).Data,
                        JsonSerializerOptions.Web
                    )!,
                    row.GetString(2),
                    row.IsDBNull(3) ? null : row.GetString(3)
                ),
                context.Cancellation
            )
            .OrderBy(job => job.Message.Day, StringComparer.Ordinal)
            .ToListAsync(context.Cancellation);

    private sealed record Job(Guid Id, RerunDay Message, string State, string? Error);
}

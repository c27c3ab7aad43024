using System.Text.Json;
using Ledger.Store;
using Ledger.Store.Connections;
using Ledger.UseCases.Operations;
using Wolverine;
using Wolverine.Persistence.Durability.DeadLetterManagement;
using Wolverine.Runtime;
using Wolverine.Runtime.Serialization;

namespace Ledger.App.Workers;

/// <summary>The days in Wolverine's durable queue, and those among its dead letters.</summary>
public sealed class DurableReruns(IWolverineRuntime runtime, IMessageBus bus, LedgerDatabase ledger) : IReruns
{
    private const int LettersPerPage = 1_000;

    public async Task SendAsync(LocalDate day, bool? provisional, Actor actor) =>
        await bus.SendAsync(RerunDay.Of(day, provisional, actor));

    // A job that fails between the two queries is in both lists, so none is ever missed.
    public async Task<List<RerunJob>> ListAsync(CancellationToken cancellation)
    {
        var waiting = await WaitingAsync(cancellation);
        var failed = await FailedAsync(cancellation);
        return [.. failed.UnionBy(waiting, job => job.Id).OrderBy(job => job.Day).ThenByDescending(job => job.Id)];
    }

    public async Task DiscardAsync(IEnumerable<RerunJob> failed, CancellationToken cancellation)
    {
        // Without ids, the query would match every letter.
        if (failed.Select(job => job.Id).ToArray() is [_, ..] ids)
            await runtime.Storage.DeadLetters.DiscardAsync(new(ids), cancellation);
    }

    private static RerunJob JobOf(Guid id, Envelope envelope, JobState state, string? error)
    {
        var message = JsonSerializer.Deserialize<RerunDay>(envelope.Data, JsonSerializerOptions.Web)!;
        return new(id, MarketTime.ParseDate(message.Day), message.Provisional, message.User, state, error);
    }

    private async Task<List<RerunJob>> FailedAsync(CancellationToken cancellation)
    {
        List<RerunJob> failed = [];
        for (var page = 1; ; page++)
        {
            var query = new DeadLetterEnvelopeQuery
            {
                MessageType = RerunDay.Type,
                PageNumber = page,
                PageSize = LettersPerPage,
            };
            var letters = (await runtime.Storage.DeadLetters.QueryAsync(query, cancellation)).Envelopes;
            failed.AddRange(
                letters.Select(letter => JobOf(letter.Id, letter.Envelope, JobState.Failed, letter.ExceptionMessage))
            );
            if (letters.Count < LettersPerPage)
                return failed;
        }
    }

    // Wolverine has no list of what waits. One statement sees each message in exactly one of its tables.
    private async Task<List<RerunJob>> WaitingAsync(CancellationToken cancellation) =>
        await ledger
            .Source.RowsAsync(
                $"""
                select id, body, is_running from (
                    select id, body, message_type, false as is_running from ledger.wolverine_outgoing_envelopes
                    union all select id, body, message_type, false from ledger.wolverine_queue_{QueueSetup.Queue}
                    union all select id, body, message_type, true from ledger.wolverine_incoming_envelopes where status <> 'Handled'
                ) jobs where message_type = $1
                """,
                [RerunDay.Type],
                row =>
                    JobOf(
                        row.GetGuid(0),
                        EnvelopeSerializer.Deserialize(row.GetFieldValue<byte[]>(1)),
                        row.GetBoolean(2) ? JobState.Running : JobState.Queued,
                        null
                    ),
                cancellation
            )
            .ToListAsync(cancellation);
}

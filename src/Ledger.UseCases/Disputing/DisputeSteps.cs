using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Disputing;

/// <summary>Records one step of a dispute. A dispute changes no amount: a correction and a rerun do.</summary>
public static class DisputeSteps
{
    public static readonly Parameter<long> Number = Parameter.WholeArgument("dispute", "The dispute's number");

    /// <summary>A user of one party finds only that party's disputes.</summary>
    public static Task<Report> ReplyAsync<T>(long id, T reply, LedgerSession session)
        where T : LedgerEvent =>
        RecordAsync(session, async snapshot =>
            await FindAsync(snapshot, id, session.OwnParty) is { IsResolved: false } dispute
                ? (id, PendingEvent.Of(reply, dispute.Statement.Content.Span))
                : throw new RefusedException(new DisputeIsResolved(id))
        );

    public static async Task<Report> RecordAsync(
        LedgerSession session,
        Func<Snapshot, Task<(long Id, PendingEvent Event)>> decide
    )
    {
        session.Ledger.WarmUp();
        var (id, position) = await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var (dispute, draft) = await decide(await commit.SnapshotAsync());
                return (dispute, await commit.AppendAsync(session.Actor, [draft]));
            },
            session.Cancellation
        );
        var snapshot = await session.SnapshotAsync(new AsOf.Position(position));
        return DisputesReport.Of($"Dispute {id}", [await FindAsync(snapshot, id, null)], snapshot.At);
    }

    private static async Task<Dispute> FindAsync(Snapshot snapshot, long id, Party? party) =>
        await snapshot.HeadersAsync(snapshot.Everything.Of<DisputeRaised>() with { Positions = [id] })
            is [{ Days: { } days }]
        && (await StatementLog.BookAsync(snapshot, days)).Disputes.Single(dispute => dispute.Id == id) is var found
        && (party is null || party == found.Statement.Content.Party)
            ? found
            : throw new NotFoundException(new NoSuchDispute(id));
}

public sealed record NoSuchDispute(long Dispute) : Message;

public sealed record DisputeIsResolved(long Dispute) : Message;

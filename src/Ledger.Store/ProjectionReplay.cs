using Ledger.Evidence.Log;
using Ledger.Store.Projections;

namespace Ledger.Store;

/// <summary>Drops the projections and replays the runs. It is one transaction, so readers see the old ones until it is done.</summary>
public static class ProjectionReplay
{
    public static Task<Replay> RunAsync(LedgerDatabase ledger, OperationContext context) =>
        ledger.Gate.PassAsync(
            async commit =>
            {
                var projections = RunProjection.All();
                await using var session = commit.OpenSession();
                Array.ForEach(projections, projection => projection.Clear(session));
                session.HardDeleteWhere<OpenItems>(document => true);
                await session.SaveChangesAsync(context.Cancellation);
                await foreach (
                    var items in OpenItemsProjection.ReplayAsync(ledger.Log, commit.Head.Position, context.Cancellation)
                )
                {
                    session.Store(items);
                    await session.SaveChangesAsync(context.Cancellation);
                }

                var runs = new EventFilter(commit.Head.Position).Of<DaySettled>();
                var count = await ledger.Log.CountAsync(runs, context.Cancellation);
                var advance = context.Stage("Replaying", count);
                await foreach (var run in ((IEventLog)ledger.Log).ReadAsync<DaySettled>(runs, context.Cancellation))
                {
                    foreach (var projection in projections)
                        await projection.ProjectAsync(session, run.Position, run.Event, context.Cancellation);
                    await session.SaveChangesAsync(context.Cancellation);
                    advance(1);
                }
                return new Replay(commit.Head, count);
            },
            context.Cancellation
        );
}

public sealed record Replay(LogPoint Through, long Days);

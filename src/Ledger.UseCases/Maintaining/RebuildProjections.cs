using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.Store.Projections;

namespace Ledger.UseCases.Maintaining;

/// <summary>Drops the projections and replays the runs. It is one transaction, so readers see the old ones until it is done.</summary>
public static class RebuildProjectionsHandler
{
    public static Task<Report> HandleAsync(LedgerDatabase ledger, OperationContext work) =>
        ledger.Gate.PassAsync(
            async commit =>
            {
                var projections = RunProjection.All();
                await using var session = commit.OpenSession();
                Array.ForEach(projections, projection => projection.Clear(session));
                await session.SaveChangesAsync(work.Cancellation);

                var runs = new EventFilter(commit.Head.Position).Of<DaySettled>();
                var count = await ledger.Log.CountAsync(runs, work.Cancellation);
                var advance = work.Stage("Replaying", count);
                await foreach (var run in ((IEventLog)ledger.Log).ReadAsync<DaySettled>(runs, work.Cancellation))
                {
                    foreach (var projection in projections)
                        await projection.ProjectAsync(session, run.Position, run.Event, work.Cancellation);
                    await session.SaveChangesAsync(work.Cancellation);
                    advance(1);
                }
                return Report.Of(
                    "Projections rebuilt",
                    commit.Head,
                    [count],
                    new() { ["position"] = _ => commit.Head.Position, ["days_replayed"] = days => days }
                ) with
                {
                    IsSingle = true,
                };
            },
            work.Cancellation
        );
}

using Ledger.Evidence.Log;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reconciling;

/// <summary>
/// Reads kept reconciliations from the log. A user of one party finds only those that a user of that party kept, since
/// anyone else's file may hold the figures of others.
/// </summary>
public static class ReconciliationLog
{
    public static readonly Parameter<long> Number = Parameter.WholeArgument(
        "reconciliation",
        "The reconciliation's event number"
    );

    /// <exception cref="NotFoundException">There is no such reconciliation for this reader.</exception>
    public static async Task<Recorded<ReconciliationKept>> FindAsync(Snapshot snapshot, long number, Party? reader) =>
        await ReadAsync(snapshot, snapshot.Everything with { Positions = [number] }, reader) is [var found]
            ? found
            : throw new NotFoundException(new NoSuchReconciliation(number));

    public static async Task<List<Recorded<ReconciliationKept>>> ReadAsync(
        Snapshot snapshot,
        EventFilter filter,
        Party? reader
    ) =>
        (await snapshot.ReadAsync<ReconciliationKept>(filter)).FindAll(kept =>
            reader is null || kept.Event.KeptBy == reader
        );

    /// <summary>Gives the numbers of the disputes that were made from each reconciliation.</summary>
    public static async Task<ILookup<long?, long>> DisputesAsync(Snapshot snapshot) =>
        (await snapshot.ReadAsync<DisputeDetailed>(snapshot.Everything)).ToLookup(
            details => details.Event.Reconciliation,
            details => details.Event.Dispute
        );

    /// <summary>Tells whether a run has followed on a day that one of the figures is for.</summary>
    public static async Task<bool> HasLaterRunsAsync(
        ReconciliationKept kept,
        IEnumerable<ComparedFigure> figures,
        Snapshot snapshot
    )
    {
        List<DayRange> ranges = [.. figures.Select(figure => figure.Key.Days!.Value).Distinct()];
        return DayRange.Around(ranges) is { } period
            && (await snapshot.RunsAsync(period)).Any(run =>
                run.Value > kept.AsOf && ranges.Exists(range => range.Contains(run.Key))
            );
    }
}

public sealed record NoSuchReconciliation(long Reconciliation) : Message;

public sealed record RunsSinceReconciliation(long Reconciliation, long AsOf) : Message;

using Marten;

namespace Ledger.Store.Projections;

/// <summary>What one day's run changed against the run before it, and why. A day's first run changes nothing.</summary>
/// <param name="Totals">What the next run is compared with.</param>
public sealed record DayAdjustments(long Id, LocalDate Day, Cause[] Causes, TotalRow[] Changes, TotalRow[] Totals)
    : IRunDocument;

public sealed class AdjustmentsProjection : RunProjection<DayAdjustments>
{
    protected override async ValueTask<DayAdjustments> DocumentAsync(
        IQuerySession session,
        long position,
        DaySettled run,
        CancellationToken cancellation
    )
    {
        var totals = Total.Of(run.Entries.Value);
        var changes = run.Previous is { } previous
            ? Total.Change(
                TotalRow.Read(
                    (await session.LoadAsync<DayAdjustments>(previous, cancellation) ?? throw Missing(previous)).Totals
                ),
                totals
            )
            : [];
        return new(position, run.Day.Date, [.. run.Causes], TotalRow.Of(changes), TotalRow.Of(totals));
    }
}

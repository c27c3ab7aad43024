using Marten;

namespace Ledger.Store.Projections;

/// <summary>Each party's totals in one day's run, and what tells whether that run still stands.</summary>
public sealed record DayPositions(
    long Id,
    LocalDate Day,
    RunBasis Basis,
    Digest Postings,
    bool IsProvisional,
    TotalRow[] Totals
) : IRunDocument;

public sealed class PositionsProjection : RunProjection<DayPositions>
{
    protected override ValueTask<DayPositions> DocumentAsync(
        IQuerySession session,
        long position,
        DaySettled run,
        CancellationToken cancellation
    ) =>
        new(
            new DayPositions(
                position,
                run.Day.Date,
                run.Basis,
                run.PostingsDigest,
                run.Gaps.Count > 0,
                TotalRow.Of(Total.Of(run.Entries.Value))
            )
        );
}

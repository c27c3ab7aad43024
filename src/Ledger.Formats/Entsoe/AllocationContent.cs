using Ledger.Formats.Collecting;

namespace Ledger.Formats.Entsoe;

/// <summary>Cross-zonal capacity allocated to reserves (A38).</summary>
internal sealed class AllocationContent(Fields head) : Content
{
    public override Func<Point, bool>? Open(Fields series)
    {
        if (series["businessType"] is not ("C19" or "B05" or "C88"))
            return Skip(PassOverCause.NotAnAllocation);
        if (ReserveOf(head["process.processType"]) is not { } product)
            return Skip(PassOverCause.NotAReserveProcess, head.Code("process.processType"));
        if (DirectionOf(series) is null)
            Intake.Notice(new UpwardReserveAssumed());
        return Into(
            new(
                SeriesKind.Allocated,
                product,
                Route: RouteIn(series, "connecting_Domain.mRID", "acquiring_Domain.mRID"),
                Direction: DirectionOf(series) ?? Direction.Up
            ),
            Power(series)
        );
    }
}

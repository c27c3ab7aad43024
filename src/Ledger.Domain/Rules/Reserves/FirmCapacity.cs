using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>
/// The allocated capacity that is left after curtailments. A cut is shared in proportion between energy and reserves
/// (Allocation, Art. 11(4)).
/// </summary>
public static class FirmCapacity
{
    /// <summary>Cuts are added up as whole numbers, in which this stands for all of a capacity.</summary>
    private const long Whole = 1_000_000_000_000_000;

    /// <summary>Gives the MW of all allocations on a route that are still there for reserves.</summary>
    public static Series OnRoute(SettlementDayContext context, Route route)
    {
        var zones = new ReserveZones(context);
        return Series.Sum(
            context
                .Inputs.KeysOf(SeriesKind.Allocated)
                .Where(key => zones.Covers(route, key.Route!.Value))
                .Select(key => OfAllocation(context, key))
        );
    }

    /// <summary>Gives the MW of one allocation that are still there. A cut on a zone's border holds for its areas.</summary>
    public static Series OfAllocation(SettlementDayContext context, SeriesKey allocation)
    {
        var zones = new ReserveZones(context);
        var cuts = context.Inputs.Curtailments.Where(cut => zones.Overlap(cut.Route, allocation.Route!.Value));
        return Series.Combine(context.Inputs[allocation], Series.Sum(cuts.Select(CutOf)), Curtailed);
    }

    private static Series CutOf(Curtailment curtailment) =>
        Series.Constant(
            curtailment.Interval,
            new((long)(curtailment.CurtailedMw / curtailment.CapacityMw).Round(Whole))
        );

    private static Reading? Curtailed(Reading? allocatedMw, Reading? cut)
    {
        if (allocatedMw is null || cut is null)
            return allocatedMw;
        var left = new Fraction(Math.Max(Whole - cut.Value.Numerator, 0), Whole);
        return new((allocatedMw.Value.Value * left).RoundToMicros());
    }
}

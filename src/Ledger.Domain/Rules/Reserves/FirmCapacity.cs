using Ledger.Domain.Inputs;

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
    public static Series OnRoute(DayInputs inputs, Route route) =>
        Series.Sum(
            inputs
                .KeysOf(SeriesKind.Allocated)
                .Where(key => key.Route == route)
                .Select(key => OfAllocation(inputs, key))
        );

    /// <summary>Gives the MW of one allocation that are still there.</summary>
    public static Series OfAllocation(DayInputs inputs, SeriesKey allocation)
    {
        var cuts = Series.Sum(
            inputs.Curtailments.Where(curtailment => curtailment.Route == allocation.Route).Select(CutOf)
        );
        return Series.Combine(inputs[allocation], cuts, Curtailed);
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

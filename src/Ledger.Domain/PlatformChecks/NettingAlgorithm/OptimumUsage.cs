using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>
/// Notes what <c>netting</c> and <c>netting-deadlines</c> would read of a day, without solving a cycle.
/// <see cref="LimitUsage"/> notes the inputs of the limits.
/// </summary>
public static class OptimumUsage
{
    /// <summary>It adds no gap and no notice to <paramref name="context"/>.</summary>
    public static void Note(SettlementDayContext context, DayUsage usage)
    {
        var inputs = context.Inputs;
        usage.Add(inputs.NettingPublications);
        foreach (var key in inputs.KeysOf(SeriesKind.DemandPrice, Product.Afrr))
            usage.PassOver(key, "the ledger knows no elastic demand for aFRR");

        var demands = inputs.KeysOf(SeriesKind.Demand, Product.Afrr).ToList();
        if (demands.Count == 0)
            return;
        var limits = new BorderLimits(context);
        var anyDemand = Series.Empty;
        foreach (var key in demands)
        {
            var suspended = limits.Suspended(key.Area!.Value);
            if (!suspended.IsEmpty)
                usage.PassOver(key, "their areas are suspended from netting at that time");
            var takingPart = new SeriesBuilder();
            foreach (var interval in suspended.Holes(context.Day.Whole))
            {
                usage.Add(key, interval);
                foreach (var part in inputs[key].IntervalsWithin(interval))
                    takingPart.Extend(part, default);
            }
            anyDemand = anyDemand.Else(takingPart.Build());
        }

        NoteResults(context, usage, anyDemand);
        NoteRegions(context, usage, limits.ZoneBorders, [.. demands.Select(key => key.Area!.Value)]);
    }

    /// <summary>The platform's flows and volumes are held against the optimum while some area has a demand.</summary>
    private static void NoteResults(SettlementDayContext context, DayUsage usage, Series anyDemand)
    {
        var flows = context.Inputs.KeysOf(SeriesKind.Flow, Product.Netting).ToList();
        foreach (var interval in anyDemand.Intervals)
            usage.Add(flows, interval);
        if (!context.Applies(RuleChange.NettedVolumesChecked))
            return;
        var volumes = VolumeCheck.VolumeKeys(context.Inputs).ToList();
        foreach (var quarter in context.Day.Quarters.Where(anyDemand.Covers))
            usage.Add(volumes, quarter);
    }

    /// <summary>A region nets first only if at least two of its areas have a demand.</summary>
    private static void NoteRegions(
        SettlementDayContext context,
        DayUsage usage,
        ZoneBorders zones,
        HashSet<Area> demanding
    )
    {
        foreach (
            var region in context.Inputs.Reference.RegionMembersOn(context.Day.Date).GroupBy(member => member.Region)
        )
        {
            if (region.SelectMany(member => zones.NettedAreasOf(member.Area)).Distinct().Count(demanding.Contains) < 2)
                continue;
            foreach (var member in region)
                usage.AddReference(FactTables.Regions, $"{member.Area} in {member.Region}");
        }
    }
}

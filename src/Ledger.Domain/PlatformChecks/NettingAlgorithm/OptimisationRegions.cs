using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>
/// The regions that net before all areas do (Netting, Art. 13(8)). Choice: a region for aFRR is one too.
/// </summary>
public static class OptimisationRegions
{
    /// <summary>
    /// Gives the areas of each region, smallest region first. Regions that the text does not allow are a gap.
    /// </summary>
    public static List<List<Area>> InOrder(SettlementDayContext context, ZoneBorders zones)
    {
        var (reference, day) = (context.Inputs.Reference, context.Day.Date);
        var regions = reference
            .RegionMembersOn(day)
            .SelectMany(member => zones.NettedAreasOf(member.Area), (member, area) => (member.Region, Area: area))
            .Distinct()
            .GroupBy(
                member => member.Region,
                member => reference.AreaOn(day, member.Area) ?? new(member.Area, null, null, null, null)
            )
            .Select(members => new Region(members.Key, [.. members]))
            .OrderBy(region => region.Members.Count)
            .ToList();
        CheckMemberships(context, regions);
        CheckNumber(context, regions);
        return regions.ConvertAll(region => region.Members.ConvertAll(member => member.Area));
    }

    /// <summary>
    /// Art. 13(8)(d)-(e): a TSO may be in one region with other TSOs, and in further ones only within one LFC block or
    /// synchronous area.
    /// </summary>
    private static void CheckMemberships(SettlementDayContext context, List<Region> regions)
    {
        var wide = regions.FindAll(region =>
            region.Tsos.Count > 1
            && !region.LiesInOne(area => area.Block)
            && !region.LiesInOne(area => area.SynchronousArea)
        );
        foreach (var tso in wide.SelectMany(region => region.Tsos).Distinct())
        {
            var names = wide.Where(region => region.Tsos.Contains(tso)).Select(region => region.Name).ToList();
            if (names.Count > 1)
                context.Gaps.Add(
                    $"{tso} is in the regions {Phrases.List(names)}, but may be in only one that spans more than one block or synchronous_area of the areas (Netting, Art. 13(8)(d)-(e))",
                    context.Day.Whole
                );
        }
    }

    /// <summary>
    /// Art. 13(8)(c): there may be a region for each aFRR area, block and synchronous area, and one more. Choice: each
    /// member may stand for an aFRR area.
    /// </summary>
    private static void CheckNumber(SettlementDayContext context, List<Region> regions)
    {
        var members = regions.SelectMany(region => region.Members).Distinct().ToList();
        var most = members.Count + CountOf(area => area.Block) + CountOf(area => area.SynchronousArea) + 1;
        if (regions.Count > most)
            context.Gaps.Add(
                "there are more optimisation regions than Netting, Art. 13(8)(c) allows",
                context.Day.Whole
            );

        int CountOf(Func<RegisteredArea, string?> group) => members.Select(group).OfType<string>().Distinct().Count();
    }

    private sealed record Region(string Name, List<RegisteredArea> Members)
    {
        public List<Party> Tsos { get; } = [.. Members.Select(member => member.Tso).OfType<Party>().Distinct()];

        public bool LiesInOne(Func<RegisteredArea, string?> group) =>
            Members.Select(group).Distinct().ToList() is [not null];
    }
}

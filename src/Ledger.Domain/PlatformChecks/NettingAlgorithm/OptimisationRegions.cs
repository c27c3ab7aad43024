using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>The regions that net before all areas do (Netting, Art. 13(8)). Choice: a region for aFRR is one too.</summary>
public static class OptimisationRegions
{
    /// <summary>Smallest first. One that the text does not allow is a gap.</summary>
    public static List<List<Area>> Of(SettlementDayContext context)
    {
        var (reference, day) = (context.Inputs.Reference, context.Day);
        var areas = reference.On(day.Date, FactTables.Areas).ToDictionary(row => new Area(row["area"]));
        var regions = reference
            .On(day.Date, FactTables.Regions)
            .GroupBy(row => row["region"], row => new Area(row["area"]))
            .OrderBy(region => region.Count())
            .ToList();

        // (d) and (e): one region with other TSOs, and further ones only within one LFC block or synchronous area.
        var free = regions.Where(region =>
            TsosOf(region).Count > 1 && !Shares(region, "block") && !Shares(region, "synchronous_area")
        );
        foreach (
            var tso in free.SelectMany(TsosOf, (region, tso) => (region.Key, Tso: tso))
                .GroupBy(member => member.Tso, member => member.Key)
                .Where(tso => tso.Count() > 1)
        )
            context.Gaps.Add(
                $"{tso.Key} is in the regions {Phrases.List(tso)}, but may be in only one that spans more than one block or synchronous_area of the areas (Netting, Art. 13(8)(d)-(e))",
                day.Whole
            );

        // (c): no more than there are aFRR areas, blocks and synchronous areas, and one. Choice: each member may stand for an aFRR area.
        var members = regions.SelectMany(region => region).Distinct().ToList();
        if (
            regions.Count
            > members.Count
                + ValuesOf(members, "block").Count(value => value is not null)
                + ValuesOf(members, "synchronous_area").Count(value => value is not null)
                + 1
        )
            context.Gaps.Add("there are more optimisation regions than Netting, Art. 13(8)(c) allows", day.Whole);
        return regions.ConvertAll(region => region.ToList());

        List<string?> ValuesOf(IEnumerable<Area> region, string column) =>
            [.. region.Select(area => areas.GetValueOrDefault(area)?.Find(column)).Distinct()];

        List<string> TsosOf(IEnumerable<Area> region) => [.. ValuesOf(region, "tso").OfType<string>()];

        bool Shares(IEnumerable<Area> region, string column) => ValuesOf(region, column) is [not null];
    }
}

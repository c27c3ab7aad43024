using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Netting;

/// <summary>Makes the <see cref="RegionPool"/> of each optimisation region for aFRR (Settlement, Art. 8(11)).</summary>
/// <param name="nettingAreas">These areas take part in netting on the day.</param>
internal sealed class RegionPools(SettlementDayContext context, IReadOnlyList<Area> nettingAreas)
{
    private readonly Dictionary<Area, Curve> _demands = [];

    private List<Region> Regions =>
        field ??= [
            .. context.Register.AfrrRegions.Select(listed => new Region(
                listed.Key,
                [.. listed],
                [.. listed.SelectMany(AreasMeantBy).Distinct()]
            )),
        ];

    /// <summary>Gives the pool of each region in which some member has an amount.</summary>
    /// <param name="amountsEur">Each area with a volume is paid this before pooling.</param>
    public List<RegionPool> During(DayInterval quarter, IReadOnlyDictionary<Area, Fraction> amountsEur)
    {
        var regions = Regions.FindAll(region =>
            region.Members.Exists(area => !amountsEur.GetValueOrDefault(area).IsZero)
        );
        if (regions.Count == 0 || !context.Register.RegionsPool)
            return [];

        foreach (var (area, count) in regions.SelectMany(region => region.Members).CountBy(area => area))
        {
            if (count > 1)
                context.Gaps.Add($"{area} is in more than one aFRR optimisation region", quarter);
        }

        List<RegionPool> pools = [];
        foreach (var region in regions)
        {
            foreach (var area in region.Listed)
                context.Usage?.AddReference(FactTables.Regions, $"{area} in {region.Name}");
            var weightsMwh = region.Members.ToDictionary(area => area, area => UnmetMwh(area, quarter));
            pools.Add(new(region.Name, region.Members.Sum(area => amountsEur.GetValueOrDefault(area)), weightsMwh));
        }
        return pools.FindAll(pool => !pool.TotalMwh.IsZero);
    }

    /// <summary>A bidding zone stands for those of its areas that net or have a demand, unless they have a region of their own.</summary>
    private List<Area> AreasMeantBy(Area listed)
    {
        if (!context.Applies(RuleChange.ZonesHoldForAreas))
            return [listed];

        var withOwnRegion = context.Register.AfrrRegions.SelectMany(members => members);
        var inZone = nettingAreas
            .Union(context.Inputs.KeysOf(SeriesKind.Demand, Product.Afrr).Select(key => key.Area!.Value))
            .Except(withOwnRegion)
            .Where(area => context.Register.ZoneOf(area) == listed);
        return context.Register.TsoOf(listed) is null ? [.. inZone] : [listed, .. inZone];
    }

    /// <summary>Gives the energy of |aFRR demand − net aFRR import|, slice by slice.</summary>
    private Fraction UnmetMwh(Area area, DayInterval quarter)
    {
        if (!_demands.TryGetValue(area, out var demand))
            _demands[area] = demand = AreaDemand.Total(context, Product.Afrr, area);
        context.Usage?.Add(demand, quarter);
        var routes = context.Flows.Routes(Product.Afrr).FindAll(route => route.From == area || route.To == area);
        Cursor[] flows =
        [
            .. routes.Select(route =>
                context.Undoubted(context.Flows.Sent(Product.Afrr, route), quarter).From(quarter.Start)
            ),
        ];
        var demands = demand.Values.From(quarter.Start);
        var mwSeconds = Fraction.Zero;
        for (int at = quarter.Start, until; at < quarter.End; at = until)
        {
            until = quarter.End;
            var netExportMw = Fraction.Zero;
            for (var index = 0; index < flows.Length; index++)
            {
                if (flows[index].Read(at, ref until) is { Numerator: not 0 } flow)
                    netExportMw += routes[index].From == area ? flow.Value : -flow.Value;
            }
            var reading = demands.Read(at, ref until);
            if (demand.Require(reading, new(at, until), context.Gaps) is { } demandMw)
                mwSeconds += (demandMw.Value + netExportMw).Abs() * (until - at);
        }
        return mwSeconds / MarketTime.HourSeconds;
    }

    /// <param name="Listed">The table of regions names these areas and zones.</param>
    private sealed record Region(string Name, List<Area> Listed, List<Area> Members);
}

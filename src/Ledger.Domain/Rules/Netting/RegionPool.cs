using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Netting;

/// <summary>
/// The netting amounts of an optimisation region for aFRR (Settlement, Art. 8(11)). The text names two quantities but
/// no formula. Choice: the members pool their amounts of a quarter-hour, and share them in proportion to the energy of
/// |aFRR demand − net aFRR import|. If that is zero for all, nothing is pooled.
/// </summary>
/// <param name="Eur">The members are paid this together.</param>
public sealed record RegionPool(string Region, Fraction Eur, IReadOnlyDictionary<Area, Fraction> WeightsMwh)
{
    public Fraction TotalMwh { get; } = WeightsMwh.Sum(member => member.Value);

    public static SeriesKey DemandKey(Area area) => new(SeriesKind.Demand, Product.Afrr, area);

    public Fraction ShareOf(Area member) => Eur * WeightsMwh[member] / TotalMwh;

    /// <summary>Gives the pool of each region in which some member has an amount.</summary>
    /// <param name="amountsEur">Each area with a volume is paid this before pooling.</param>
    public static List<RegionPool> During(
        SettlementDayContext context,
        DayInterval quarter,
        IReadOnlyDictionary<Area, Fraction> amountsEur
    )
    {
        var regions = context
            .Register.AfrrRegions.Where(members => members.Any(area => !amountsEur.GetValueOrDefault(area).IsZero))
            .ToList();
        foreach (var (area, count) in regions.SelectMany(members => members).CountBy(area => area))
        {
            if (count > 1)
                context.Gaps.Add($"{area} is in more than one aFRR optimisation region", quarter);
        }

        var pools = regions.Select(members => new RegionPool(
            members.Key,
            members.Sum(area => amountsEur.GetValueOrDefault(area)),
            members.ToDictionary(area => area, area => UnmetMwh(context, area, quarter))
        ));
        return [.. pools.Where(pool => !pool.TotalMwh.IsZero)];
    }

    /// <summary>Gives the energy of |aFRR demand − net aFRR import|, slice by slice.</summary>
    private static Fraction UnmetMwh(SettlementDayContext context, Area area, DayInterval quarter)
    {
        var demand = Curve.Recorded(context.Inputs, DemandKey(area));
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
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.SystemConstraints;

/// <summary>What one demand of an area would have cost without system constraints (the proposal's Art. 6(2)(b)).</summary>
/// <param name="Id">It is null for the demand without an id.</param>
/// <param name="Price">A MWh of it would have cost this.</param>
public sealed record DemandCost(string? Id, Fraction Mwh, Fraction Price)
{
    public Fraction Eur => Mwh * Price;

    /// <summary>Gives one for each of the area's demands in a quarter-hour. Some demand must be on record throughout it.</summary>
    /// <param name="sources">It gets the recorded series that are read.</param>
    public static List<DemandCost> During(
        SettlementDayContext context,
        Product product,
        Area area,
        DayInterval quarter,
        List<SeriesUsed> sources
    )
    {
        var total = AreaDemand.Total(context, product, area);
        foreach (var hole in total.Values.Holes(quarter))
            context.Gaps.Add(total.Missing, hole);
        sources.AddRange(total.Used(quarter));
        if (context.Applies(RuleChange.AllDemandsCount))
            NotePricesWithoutDemand(context, product, area, quarter);
        return [.. total.Sources.Where(demand => context.Inputs[demand].Touches(quarter)).Select(Cost)];

        DemandCost Cost(SeriesKey demand)
        {
            var mwh = context.Inputs[demand].Integral(quarter);
            return new(demand.Name, mwh, mwh.IsZero ? 0 : PriceOf(demand, mwh.Sign));
        }

        Fraction PriceOf(SeriesKey demand, int sign)
        {
            var unconstrained = UnconstrainedPrice(context, product, area);
            sources.AddRange(unconstrained.Used(quarter));
            var price = context.MeanOf(unconstrained, quarter);
            var limit = Curve.Recorded(context.Inputs, demand with { Kind = SeriesKind.DemandPrice });
            if (!limit.Values.Touches(quarter))
                return price; // Art. 6(2)(b)(i)

            sources.AddRange(limit.Used(quarter));
            List<DayInterval> times = context.Applies(RuleChange.AllDemandsCount)
                ? [.. context.Inputs[demand].IntervalsWithin(quarter)]
                : [quarter];
            var own = times.Sum(time => context.MeanOf(limit, time) * time.Hours) / times.Sum(time => time.Hours);
            return sign > 0
                ? Fraction.Min(price, own) // Art. 6(2)(b)(ii)
                : Fraction.Max(price, own); // Art. 6(2)(b)(iii)
        }
    }

    private static Curve UnconstrainedPrice(SettlementDayContext context, Product product, Area area)
    {
        return Recorded(area)
            .Else(context.Day, () => context.Register.ZoneHoldingFor(area) is { } zone ? Recorded(zone) : null);

        Curve Recorded(Area place) =>
            Curve.Recorded(context.Inputs, new(SeriesKind.UnconstrainedPrice, product, place));
    }

    /// <summary>A price under an id that has no demand was probably meant for another demand of the area.</summary>
    private static void NotePricesWithoutDemand(
        SettlementDayContext context,
        Product product,
        Area area,
        DayInterval quarter
    )
    {
        foreach (var price in context.Inputs.KeysOf(SeriesKind.DemandPrice, product).Where(key => key.Area == area))
        {
            var demand = price with { Kind = SeriesKind.Demand };
            if (context.Inputs[price].Touches(quarter) && !context.Inputs[demand].Touches(quarter))
                context.Gaps.Add($"no {demand}, although its price is on record", quarter);
        }
    }
}

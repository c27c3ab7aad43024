using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Domain.PlatformChecks.Allocations;

/// <summary>
/// What became of allocated capacity in one interval, and whether it kept its limit (Allocation, Art. 6, 11(2) and
/// 13(5)). Prices are millionths of EUR/MW/h.
/// </summary>
/// <param name="Key">It names the recorded allocation.</param>
/// <param name="PriceMicros">It is the recipient's marginal price, less the supplier's.</param>
/// <param name="FirmMwMicros">This much is left after curtailments.</param>
/// <param name="UsedMwMicros">It is the mean flow of the product along the route, up to what is firm.</param>
/// <param name="RouteTotalMwMicros">All products and applications together have this much of the route.</param>
public sealed record CapacityUse(
    SeriesKey Key,
    DayInterval Interval,
    long MwMicros,
    long? SharedMwMicros,
    long? ForecastMicros,
    long? PriceMicros,
    long FirmMwMicros,
    long UsedMwMicros,
    long RouteTotalMwMicros,
    long? LimitMwMicros
)
{
    public long CurtailedMwMicros => MwMicros - FirmMwMicros;

    /// <summary>Gets what is released to faster products and to netting.</summary>
    public long ReleasedMwMicros => FirmMwMicros - UsedMwMicros;

    public bool IsBeyondLimit => RouteTotalMwMicros > LimitMwMicros;

    /// <summary>Gives each recorded allocation, in intervals in which none of its terms changes.</summary>
    public static IEnumerable<CapacityUse> All(SettlementDayContext context) =>
        context.Inputs.KeysOf(SeriesKind.Allocated).SelectMany(key => Cut(context, key));

    private static IEnumerable<CapacityUse> Cut(SettlementDayContext context, SeriesKey key)
    {
        var (inputs, route) = (context.Inputs, key.Route!.Value);
        var allocated = inputs[key];
        var shared = inputs[key with { Kind = SeriesKind.Shared }];
        var forecast = inputs[key with { Kind = SeriesKind.ForecastValue }];
        var recipientPrice = CapacitySlice
            .PriceOf(context, CapacitySlice.PriceKey(key, CapacitySlice.RecipientOf(key)))
            .Values;
        var supplierPrice = CapacitySlice
            .PriceOf(context, CapacitySlice.PriceKey(key, CapacitySlice.SupplierOf(key)))
            .Values;
        var firm = FirmCapacity.OfAllocation(context, key);
        List<Limited> limits =
        [
            .. AllocationLimit
                .Covering(context, route)
                .DefaultIfEmpty(route)
                .Select(limited => LimitOn(context, limited)),
        ];
        var flow = FlowOf(context, key.Product!.Value, route);

        Series[] terms =
        [
            allocated,
            shared,
            forecast,
            recipientPrice,
            supplierPrice,
            firm,
            .. limits.SelectMany(limit => new[] { limit.TotalMw, limit.LimitMw }),
        ];
        foreach (var interval in context.Day.Whole.CutBy(terms.SelectMany(term => term.Intervals)))
        {
            if (MicrosOf(allocated) is not (> 0 and var mwMicros))
                continue;
            var firmMwMicros = MicrosOf(firm)!.Value;
            var used = flow.Clip(interval).Select(sent => new Reading(Math.Min(sent.Numerator, firmMwMicros)));
            var tightest = limits.MinBy(limit => MicrosOf(limit.LimitMw) - MicrosOf(limit.TotalMw) ?? long.MaxValue)!;
            yield return new(
                key,
                interval,
                mwMicros,
                MicrosOf(shared),
                MicrosOf(forecast),
                MicrosOf(recipientPrice) - MicrosOf(supplierPrice),
                firmMwMicros,
                used.MeanMicros(interval),
                MicrosOf(tightest.TotalMw)!.Value,
                MicrosOf(tightest.LimitMw)
            );

            long? MicrosOf(Series term) => term.At(interval.Start)?.ToMicros();
        }
    }

    /// <summary>A limit on a zone's border holds for the allocations of all its areas together (Art. 6(2)).</summary>
    private static Limited LimitOn(SettlementDayContext context, Route route)
    {
        var (inputs, zones) = (context.Inputs, new ReserveZones(context));
        var allocations = inputs.KeysOf(SeriesKind.Allocated).Where(key => zones.Overlap(route, key.Route!.Value));
        return new(Series.Sum(allocations.Select(key => inputs[key])), AllocationLimit.OnRoute(inputs, route));
    }

    /// <summary>Capacity for mFRR serves both scheduled and direct activations.</summary>
    private static Series FlowOf(SettlementDayContext context, Product reserve, Route route)
    {
        if (reserve != Product.Mfrr)
            return Series.Sum([context.Flows.Sent(reserve, route)]);
        var activations = context
            .Inputs.ActivationParts.Where(part => part.Activation.Route == route)
            .Select(part => Series.Constant(part.Quarter, part.Mw));
        return Series.Sum([
            context.Flows.Sent(Product.MfrrScheduled, route),
            context.Flows.Sent(Product.MfrrDirect, route),
            .. activations,
        ]);
    }

    private sealed record Limited(Series TotalMw, Series LimitMw);
}

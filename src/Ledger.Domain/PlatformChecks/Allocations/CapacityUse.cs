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
        var recipientPrice = inputs[CapacitySlice.PriceKey(key, CapacitySlice.RecipientOf(key))];
        var supplierPrice = inputs[CapacitySlice.PriceKey(key, CapacitySlice.SupplierOf(key))];
        var firm = FirmCapacity.OfAllocation(inputs, key);
        var routeTotal = Series.Sum(
            inputs.KeysOf(SeriesKind.Allocated).Where(other => other.Route == route).Select(other => inputs[other])
        );
        var limit = AllocationLimit.OnRoute(inputs, route);
        var flow = FlowOf(context, key.Product!.Value, route);

        Series[] terms = [allocated, shared, forecast, recipientPrice, supplierPrice, firm, routeTotal, limit];
        foreach (var interval in context.Day.Whole.CutBy(terms.SelectMany(term => term.Intervals)))
        {
            if (MicrosOf(allocated) is not (> 0 and var mwMicros))
                continue;
            var firmMwMicros = MicrosOf(firm)!.Value;
            var used = flow.Clip(interval).Select(sent => new Reading(Math.Min(sent.Numerator, firmMwMicros)));
            yield return new(
                key,
                interval,
                mwMicros,
                MicrosOf(shared),
                MicrosOf(forecast),
                MicrosOf(recipientPrice) - MicrosOf(supplierPrice),
                firmMwMicros,
                used.MeanMicros(interval),
                MicrosOf(routeTotal)!.Value,
                MicrosOf(limit)
            );

            long? MicrosOf(Series term) => term.At(interval.Start)?.ToMicros();
        }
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
}

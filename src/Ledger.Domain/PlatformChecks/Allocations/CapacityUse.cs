using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Domain.PlatformChecks.Allocations;

/// <summary>
/// What became of allocated capacity in one stretch, and whether it kept its limit (Allocation, Art. 6, 11(2) and 13(5)).
/// Powers and prices are millionths.
/// </summary>
/// <param name="Used">The mean flow of its product along its route, up to what is firm.</param>
/// <param name="Total">Of all products and applications on its route.</param>
public sealed record CapacityUse(
    SeriesKey Key,
    DayInterval Interval,
    long Mw,
    long? Shared,
    long? Forecast,
    long? Price,
    long Firm,
    long Used,
    long Total,
    long? Limit
)
{
    /// <summary>To faster products and to netting.</summary>
    public long Released => Firm - Used;

    public bool IsBeyondLimit => Total > Limit;

    public static IEnumerable<CapacityUse> Of(SettlementDayContext context)
    {
        var inputs = context.Inputs;
        foreach (var key in inputs.KeysOf(SeriesKind.Allocated))
        {
            var (route, (supplier, recipient)) = (key.Route!.Value, CapacitySlice.SidesOf(key));
            Series[] terms =
            [
                inputs[key],
                inputs[key with { Kind = SeriesKind.Shared }],
                inputs[key with { Kind = SeriesKind.ForecastValue }],
                inputs[CapacitySlice.PriceKey(key, recipient)],
                inputs[CapacitySlice.PriceKey(key, supplier)],
                Curtailment.Firm(inputs, key),
                Series.Sum(
                    inputs
                        .KeysOf(SeriesKind.Allocated)
                        .Where(other => other.Route == route)
                        .Select(other => inputs[other])
                ),
                AllocationDay.LimitOf(inputs, route),
            ];
            var flow = Series.Sum(
                (
                    key.Product == Product.Mfrr
                        ? [Product.MfrrScheduled, Product.MfrrDirect]
                        : (Product[])[key.Product!.Value]
                )
                    .Select(product => context.Flows.Of(product, route))
                    .Concat(
                        DirectActivation
                            .PartsOf(inputs)
                            .Where(part => key.Product == Product.Mfrr && part.Activation.Route == route)
                            .Select(part => Series.Constant(part.Quarter, part.Mw))
                    )
            );
            foreach (var interval in context.Day.Whole.CutBy(terms.SelectMany(term => term.Intervals)))
            {
                if (
                    Array.ConvertAll(terms, term => term.At(interval.Start)?.ToMicros())
                    is [> 0 and var mw, var shared, var forecast, var to, var from, { } firm, { } total, var limit]
                )
                    yield return new(
                        key,
                        interval,
                        mw,
                        shared,
                        forecast,
                        to - from,
                        firm,
                        (long)
                            (
                                flow.Clip(interval)
                                    .Select(sent => new Reading(Math.Min(sent.Numerator, firm)))
                                    .Integral(interval) / interval.Hours
                            ).Round(Micros.One),
                        total,
                        limit
                    );
            }
        }
    }
}

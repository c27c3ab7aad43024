using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>
/// The price of cross-zonal capacity, which is the difference of the prices across a border (Pricing, Art. 8).
/// </summary>
/// <param name="Route">It leads from the cheaper area to the dearer one.</param>
public sealed record CapacityPrice(
    Product Product,
    Direction? Direction,
    Route Route,
    DayInterval Interval,
    long PriceMicros,
    CapacityPriceBasis Basis = CapacityPriceBasis.Computed
)
{
    /// <summary>Gives the day's prices. Its gaps and notices are noted before the first price is read.</summary>
    public static IEnumerable<CapacityPrice> All(SettlementDayContext context, IEnumerable<PriceCheck> checks) =>
        context.Applies(RuleChange.CapacityPricesFromRecord)
            ? new BorderPrices(context, checks).All()
            : OfComputedPrices(context, checks);

    /// <summary>Gives the prices of each listed border, wherever both its sides have a computed price.</summary>
    private static IEnumerable<CapacityPrice> OfComputedPrices(
        SettlementDayContext context,
        IEnumerable<PriceCheck> checks
    )
    {
        var prices = PriceCheck.ComputedSeries(checks);
        var borders = context
            .Inputs.Reference.BordersOn(context.Day.Date)
            .ToLookup(listed => listed.Border.A, listed => listed.Border);
        foreach (var (key, here) in prices)
        {
            foreach (var border in borders[key.Area!.Value])
            {
                var there = prices.GetValueOrDefault(key with { Area = border.B }, Series.Empty);
                foreach (var (interval, spread) in Series.Combine(here, there, Spread).Within(context.Day.Whole))
                    yield return new(
                        key.Product!.Value,
                        key.Direction,
                        spread.Numerator < 0 ? border.Backward : border.Forward,
                        interval,
                        Math.Abs(spread.Numerator)
                    );
            }
        }

        static Reading? Spread(Reading? here, Reading? there) =>
            there?.Numerator - here?.Numerator is { } micros ? new Reading(micros) : null;
    }
}

/// <summary>What a price of capacity follows from.</summary>
public enum CapacityPriceBasis
{
    /// <summary>Both sides of the border have a price on record.</summary>
    Recorded,

    /// <summary>The price of at least one side is computed from bids.</summary>
    Computed,

    /// <summary>Both sides lie in one uncongested area.</summary>
    Uncongested,

    /// <summary>The capacity is used for imbalance netting.</summary>
    Netting,
}

using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>
/// The price of cross-zonal capacity, which is the difference of the computed prices across a border (Pricing, Art. 8).
/// So it is zero within an uncongested area.
/// </summary>
/// <param name="Route">It leads from the cheaper area to the dearer one.</param>
public sealed record CapacityPrice(
    Product Product,
    Direction? Direction,
    Route Route,
    DayInterval Interval,
    long PriceMicros
)
{
    /// <summary>Gives the prices of each listed border, wherever both its sides have a computed price.</summary>
    public static IEnumerable<CapacityPrice> All(SettlementDayContext context, IEnumerable<PriceCheck> checks)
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

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.BalancingEnergy;

/// <summary>The price of one part of a direct activation (Settlement, Art. 5(1); Pricing, Art. 6(1)(c)).</summary>
internal static class ActivationPrice
{
    /// <summary>
    /// Choice: the first part takes its quarter-hour's price in the activation's direction. The second takes the
    /// <c>mfrr-da-next</c> price of its quarter-hour. The parameter <c>direct-second-price</c> says what stands in for that.
    /// </summary>
    public static Curve For(SettlementDayContext context, ActivationPart part, Area area)
    {
        var direction = part.Activation.Direction;
        if (!part.IsNext)
            return context.Prices.Of(Product.MfrrDirect, area, direction);

        var next = context.Prices.Of(Product.MfrrDirectNext, area, direction);
        if (!next.Values.Covers(part.Quarter) && context.Register.SecondPartTakesOwnWindow)
            return ElseOwnWindow(context, next, part, area);

        return next.Else(context.Day, () => context.Prices.Of(Product.MfrrDirect, area, direction)) with
        {
            Missing = $"no mfrr-da-next or mfrr-da {direction} price for {area}",
        };
    }

    /// <summary>
    /// Pricing, Art. 6(1)(c): upwards the price is the higher, and downwards the lower, of the price of the activation's
    /// window and the scheduled price of the quarter-hour that is paid.
    /// </summary>
    private static Curve ElseOwnWindow(SettlementDayContext context, Curve next, ActivationPart part, Area area)
    {
        var (quarter, direction) = (part.Quarter, part.Activation.Direction);
        var lacking = $"no mfrr-da-next {direction} price for {area}";
        if (quarter.Start == 0)
            return next with { Missing = $"{lacking}, which an activation of the day before needs" };

        var window = new DayInterval(quarter.Start - quarter.Seconds, quarter.Start);
        var direct = context.Prices.Of(Product.MfrrDirect, area, direction);
        var scheduled = context.Prices.Of(Product.MfrrScheduled, area);
        var windowPrice =
            direct.Values.Within(window).ToList() is [var only] && only.Interval == window
                ? only.Reading
                : Reading.Doubt($"{lacking}, and no single mfrr-da {direction} price for the quarter-hour before");

        var standIn = Curve.Derived(
            windowPrice.IsDoubt
                ? Series.Constant(quarter, windowPrice)
                : scheduled.Values.Clip(quarter).Select(price => Marginal(price)),
            lacking,
            interval => direct.Used(window).Concat(scheduled.Used(interval))
        );
        foreach (
            var hole in next.Values.Holes(quarter).Where(hole => !windowPrice.IsDoubt && scheduled.Values.Covers(hole))
        )
            context.Notices.Add(
                $"some activations have no mfrr-da-next {direction} price, so the {(direction == Direction.Up ? "higher" : "lower")} of their own mfrr-da price and the mfrr-sa price stands in",
                hole
            );
        return next.Else(context.Day, () => standIn) with
        {
            Missing = $"{lacking}, and no mfrr-sa price to work it out from",
        };

        Reading Marginal(Reading scheduledPrice)
        {
            if (scheduledPrice.IsDoubt)
                return scheduledPrice;
            var isWindowHigher = windowPrice.Value > scheduledPrice.Value;
            return isWindowHigher == (direction == Direction.Up) ? windowPrice : scheduledPrice;
        }
    }
}

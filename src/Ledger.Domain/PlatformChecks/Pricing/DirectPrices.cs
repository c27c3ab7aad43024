using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>
/// The price of directly activated mFRR, for each direction (Pricing, Art. 6). The activations of one window have a
/// price in its quarter-hour, and another in the next.
/// </summary>
internal sealed class DirectPrices(SettlementDayContext context, BidBook book)
{
    /// <summary>
    /// Gives a price for each area, since the scheduled prices that bound it may differ within a group.
    /// </summary>
    /// <param name="scheduled">These are the day's computed prices of scheduled mFRR.</param>
    /// <param name="dayBefore">Its last window runs into this day.</param>
    public IEnumerable<MarginalPrice> All(List<MarginalPrice> scheduled, DirectPrices? dayBefore)
    {
        List<MarginalPrice> windows = [.. dayBefore?.LastWindowFromNextDay() ?? [], .. MarginalBids()];
        return windows
            .SelectMany(BothQuarters)
            .Where(price => price.Interval.Overlaps(context.Day.Whole))
            .SelectMany(price => price.Group, (price, area) => NoWorseThanScheduled(price, area, scheduled));
    }

    /// <summary>
    /// Art. 6(1)(a) and (b): in each window and direction, the marginal one of all selected bids sets the price.
    /// </summary>
    private IEnumerable<MarginalPrice> MarginalBids()
    {
        var groups = new PriceGroups(context, book, Product.MfrrDirect);
        var direct = book.Selections.Where(selection =>
            selection.Bid.Product == Product.Mfrr && selection.Window is { } start && context.Day.Whole.Contains(start)
        );
        foreach (var window in direct.GroupBy(selection => selection.Window!.Value, selection => selection.Bid))
        {
            foreach (var group in groups.At(window.Key))
            {
                foreach (var selected in window.Where(bid => group.Contains(bid.Area)).GroupBy(bid => bid.Direction))
                {
                    if (groups.PartedZone(group, selected.Select(bid => bid.Area)) is { } zone)
                    {
                        context.Gaps.Add(PriceGroups.PartedZoneGap(Product.MfrrDirect, zone), QuarterFrom(window.Key));
                        continue;
                    }
                    var marginal = BidBook.Marginal(selected);
                    yield return new(
                        Product.MfrrDirect,
                        group,
                        selected.Key,
                        QuarterFrom(window.Key),
                        marginal.PriceMicros!.Value,
                        marginal.Id
                    );
                }
            }
        }
    }

    /// <summary>Gives the prices of this day's last window, in the seconds of the next day.</summary>
    private IEnumerable<MarginalPrice> LastWindowFromNextDay() =>
        MarginalBids()
            .Where(price => price.Interval.End == context.Day.Seconds)
            .Select(price => price with { Interval = QuarterFrom(-MarketTime.QuarterSeconds) });

    private static MarginalPrice[] BothQuarters(MarginalPrice window) =>
        [window, window with { Product = Product.MfrrDirectNext, Interval = QuarterFrom(window.Interval.End) }];

    /// <summary>
    /// Art. 6(1)(c): the provider gets the quarter-hour's scheduled price where that is better for it.
    /// </summary>
    private MarginalPrice NoWorseThanScheduled(MarginalPrice price, Area area, List<MarginalPrice> scheduled)
    {
        var own = price with { Group = [area] };
        if (ScheduledMicros(area, price.Interval, scheduled) is not { } scheduledMicros)
            return own;
        var isBetter =
            price.Direction == Direction.Up ? scheduledMicros > price.PriceMicros : scheduledMicros < price.PriceMicros;
        return isBetter ? own with { PriceMicros = scheduledMicros, SetBy = "the scheduled price" } : own;
    }

    /// <summary>Gives the platform's scheduled price, unless a computed one contradicts it.</summary>
    private long? ScheduledMicros(Area area, DayInterval quarter, List<MarginalPrice> scheduled)
    {
        var computed = scheduled.Find(price => price.Interval == quarter && price.Group.Contains(area));
        if (context.Prices.Of(Product.MfrrScheduled, area).Values.At(quarter.Start) is not { IsDoubt: false } recorded)
            return computed?.PriceMicros;
        return computed is null || computed.Admits(recorded.ToMicros()) ? recorded.ToMicros() : computed.PriceMicros;
    }

    private static DayInterval QuarterFrom(int start) => new(start, start + MarketTime.QuarterSeconds);
}

using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>
/// What a provider is paid for an accepted volume. It gets the CBMP, or its own price where that is better for it
/// (Pricing, Art. 7).
/// </summary>
/// <param name="BeyondMwh">This part of the volume was paid as bid.</param>
/// <param name="CbmpEur">The volume would have earned this at the CBMP alone.</param>
/// <param name="Eur">It is negative where the provider pays.</param>
public sealed record Earning(
    BookedBid Bid,
    Product Product,
    Fraction Mwh,
    Fraction BeyondMwh,
    Fraction CbmpEur,
    Fraction Eur
);

/// <summary>
/// Values the accepted volumes at the platform's prices and, where it gave none, at the computed ones. Choice: RR and
/// mFRR are paid like aFRR, as Art. 3(7) presumes.
/// </summary>
public sealed class ProviderPay(SettlementDayContext context, IReadOnlyList<PriceCheck> checks)
{
    private readonly Dictionary<SeriesKey, Series> _computed = PriceCheck.ComputedSeries(checks);
    private readonly Dictionary<SeriesKey, Series> _prices = [];

    /// <summary>Gives one earning for each volume, quarter-hour and price.</summary>
    public List<Earning> In(BidBook book) =>
        [
            .. new PaidVolumes(context, book)
                .All()
                .SelectMany(volume =>
                    context.Day.QuartersOf(volume.Interval).SelectMany(quarter => During(volume, quarter))
                ),
        ];

    private IEnumerable<Earning> During(PaidVolume volume, DayInterval quarter)
    {
        var (bid, product) = (volume.Bid, ProductOf(volume));
        var interval = volume.Interval.Within(quarter);
        var cbmp = product == Product.MfrrDirect ? DirectCbmp(volume, quarter) : PricesOf(product, bid.Area, null);
        foreach (var hole in context.Undoubted(cbmp, interval).Holes(interval))
            context.Gaps.Add($"no {product} price for {bid.Area}", hole);

        if (volume.IsAccepted && cbmp.Within(interval).Skip(1).Any())
            context.Notices.Add(
                $"the {product} price of {bid.Area} changes during an accepted volume, which is spread evenly over its time",
                interval
            );

        var sign = bid.Direction == Direction.Up ? 1 : -1;
        var ownPrice = Micros.ToFraction(bid.PriceMicros!.Value);
        foreach (var (slice, price) in cbmp.Within(interval).Where(step => !step.Reading.IsDoubt))
        {
            var mwh = volume.Mw * slice.Hours;
            var cbmpEur = sign * mwh * price.Value;
            if (sign * ownPrice > sign * price.Value)
                yield return new(bid, product, mwh, BeyondMwh: mwh, cbmpEur, sign * mwh * ownPrice);
            else
                yield return new(bid, product, mwh, BeyondMwh: 0, cbmpEur, cbmpEur);
        }
    }

    private static Product ProductOf(PaidVolume volume)
    {
        if (volume.Bid.Product != Product.Mfrr)
            return volume.Bid.Product;
        return volume.Window is null ? Product.MfrrScheduled : Product.MfrrDirect;
    }

    /// <summary>
    /// Energy after the activation's window has the next quarter-hour's price. Energy before it has the window's own.
    /// </summary>
    private Series DirectCbmp(PaidVolume volume, DayInterval quarter)
    {
        var (bid, window) = (volume.Bid, volume.Window!.Value);
        if (quarter.Start > window)
            return context.Register.SecondPartTakesOwnWindow
                ? SecondPartCbmp(bid, window, quarter)
                : PricesOf(Product.MfrrDirectNext, bid.Area, bid.Direction);
        var prices = PricesOf(Product.MfrrDirect, bid.Area, bid.Direction);
        return quarter.Start < window && prices.At(window) is { } first ? Series.Constant(quarter, first) : prices;
    }

    /// <summary>
    /// Art. 6(1)(c): where the platform gave no price for the second part, its price of the window and its scheduled
    /// price give it, as in settlement. Only failing those does the computed price count.
    /// </summary>
    private Series SecondPartCbmp(BookedBid bid, int window, DayInterval quarter)
    {
        var prices = context.Prices.Of(Product.MfrrDirectNext, bid.Area, bid.Direction).Values.Clip(quarter);
        if (
            context.Prices.Of(Product.MfrrDirect, bid.Area, bid.Direction).Values.At(window) is { IsDoubt: false } first
        )
        {
            var sign = bid.Direction == Direction.Up ? 1 : -1;
            var scheduled = context.Prices.Of(Product.MfrrScheduled, bid.Area).Values.Clip(quarter);
            prices = prices.Else(
                scheduled.Select(price => price.IsDoubt || sign * price.Value > sign * first.Value ? price : first)
            );
        }
        var key = SeriesKey.Price(Product.MfrrDirectNext, bid.Area, bid.Direction);
        return prices.Else(_computed.GetValueOrDefault(key, Series.Empty));
    }

    private Series PricesOf(Product product, Area area, Direction? direction)
    {
        var key = SeriesKey.Price(product, area, direction);
        if (_prices.TryGetValue(key, out var known))
            return known;

        var prices = context
            .Prices.Of(product, area, direction)
            .Values.Else(_computed.GetValueOrDefault(key, Series.Empty));
        if (product == Product.MfrrDirectNext)
            prices = prices.Else(PricesOf(Product.MfrrDirect, area, direction));
        return _prices[key] = prices;
    }
}

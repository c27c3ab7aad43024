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
/// Values the selected bids at the platform's prices and, where it gave none, at the computed ones. Choice: the
/// accepted volume is the selected one, and RR and mFRR are paid like aFRR, as Art. 3(7) presumes.
/// </summary>
public sealed class ProviderPay(SettlementDayContext context, IReadOnlyList<PriceCheck> checks)
{
    private readonly Dictionary<SeriesKey, Series> _computed = PriceCheck.ComputedSeries(checks);
    private readonly Dictionary<SeriesKey, Series> _prices = [];

    /// <summary>Gives one earning for each selection, quarter-hour and price.</summary>
    public List<Earning> In(BidBook book) =>
        [
            .. book.Selections.SelectMany(selection =>
                context.Day.QuartersOf(selection.Interval).SelectMany(quarter => During(selection, quarter))
            ),
        ];

    private IEnumerable<Earning> During(SelectedBid selection, DayInterval quarter)
    {
        var (bid, product) = (selection.Bid, ProductOf(selection));
        var interval = selection.Interval.Within(quarter);
        var cbmp = product == Product.MfrrDirect ? DirectCbmp(selection, quarter) : PricesOf(product, bid.Area, null);
        foreach (var hole in context.Undoubted(cbmp, interval).Holes(interval))
            context.Gaps.Add($"no {product} price for {bid.Area}", hole);

        var sign = bid.Direction == Direction.Up ? 1 : -1;
        var ownPrice = Micros.ToFraction(bid.PriceMicros!.Value);
        foreach (var (slice, price) in cbmp.Within(interval).Where(step => !step.Reading.IsDoubt))
        {
            var mwh = Micros.ToFraction(selection.MwMicros) * slice.Hours;
            var cbmpEur = sign * mwh * price.Value;
            if (sign * ownPrice > sign * price.Value)
                yield return new(bid, product, mwh, BeyondMwh: mwh, cbmpEur, sign * mwh * ownPrice);
            else
                yield return new(bid, product, mwh, BeyondMwh: 0, cbmpEur, cbmpEur);
        }
    }

    private static Product ProductOf(SelectedBid selection)
    {
        if (selection.Bid.Product != Product.Mfrr)
            return selection.Bid.Product;
        return selection.Window is null ? Product.MfrrScheduled : Product.MfrrDirect;
    }

    /// <summary>
    /// Energy after the activation's window has the next quarter-hour's price. Energy before it has the window's own.
    /// </summary>
    private Series DirectCbmp(SelectedBid selection, DayInterval quarter)
    {
        var (bid, window) = (selection.Bid, selection.Window!.Value);
        if (quarter.Start > window)
            return PricesOf(Product.MfrrDirectNext, bid.Area, bid.Direction);
        var prices = PricesOf(Product.MfrrDirect, bid.Area, bid.Direction);
        return quarter.Start < window && prices.At(window) is { } first ? Series.Constant(quarter, first) : prices;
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

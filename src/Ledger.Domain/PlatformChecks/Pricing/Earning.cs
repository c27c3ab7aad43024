using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>
/// What a provider is paid for an accepted volume: the better, for it, of the CBMP and its own price (Pricing, Art. 7).
/// Choice: the accepted volume is the selected one, and RR and mFRR are paid likewise, as Art. 3(7) presumes.
/// </summary>
/// <param name="BeyondMwh">The part that was paid as bid.</param>
/// <param name="Eur">Negative where the provider pays.</param>
public sealed record Earning(
    EnergyBid Bid,
    Product Product,
    Fraction Mwh,
    Fraction BeyondMwh,
    Fraction CbmpEur,
    Fraction Eur
)
{
    /// <summary>At the platform's prices and, where it gave none, at the computed ones.</summary>
    public static List<Earning> Of(SettlementDayContext context, BidBook book, IReadOnlyList<PriceCheck> computed)
    {
        var fallbacks = PriceCheck.SeriesOf(computed);
        Dictionary<(Product, Area, Direction?), Series> prices = [];
        return
        [
            .. from selection in book.Selections
            from quarter in context.Day.QuartersOf(selection.Interval)
            let product = selection.Bid.Product != Product.Mfrr ? selection.Bid.Product
            : selection.Window is null ? Product.MfrrScheduled
            : Product.MfrrDirect
            let direction = product == Product.MfrrDirect ? selection.Bid.Direction : (Direction?)null
            let cbmp = PricesOf(
                product == Product.MfrrDirect && quarter.Start > selection.Window ? Product.MfrrDirectNext : product,
                selection.Bid.Area,
                direction
            )
            from earning in During(
                context,
                selection,
                product,
                selection.Interval.Within(quarter),
                product == Product.MfrrDirect
                && quarter.Start < selection.Window
                && cbmp.At(selection.Window!.Value) is { } first
                    ? Series.Constant(quarter, first)
                    : cbmp
            )
            select earning,
        ];

        Series PricesOf(Product product, Area area, Direction? direction)
        {
            if (prices.TryGetValue((product, area, direction), out var known))
                return known;
            var series = context
                .Prices.Of(product, area, direction)
                .Values.Else(fallbacks.GetValueOrDefault(SeriesKey.Price(product, area, direction), Series.Empty));
            return prices[(product, area, direction)] =
                product == Product.MfrrDirectNext ? series.Else(PricesOf(Product.MfrrDirect, area, direction)) : series;
        }
    }

    private static IEnumerable<Earning> During(
        SettlementDayContext context,
        Selection selection,
        Product product,
        DayInterval interval,
        Series cbmp
    )
    {
        var (bid, sign) = (selection.Bid, selection.Bid.Direction == Direction.Up ? 1 : -1);
        foreach (var hole in context.Undoubted(cbmp, interval).Holes(interval))
            context.Gaps.Add($"no {product} price for {bid.Area}", hole);
        return from step in cbmp.Within(interval)
            where !step.Reading.IsDoubt
            let mwh = new Fraction(selection.Mw, Micros.One) * step.Interval.Hours
            let own = new Fraction(bid.Price!.Value, Micros.One)
            let isBeyond = sign * own > sign * step.Reading.Value
            select new Earning(
                bid,
                product,
                mwh,
                isBeyond ? mwh : 0,
                sign * mwh * step.Reading.Value,
                sign * mwh * (isBeyond ? own : step.Reading.Value)
            );
    }
}

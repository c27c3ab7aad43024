using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>The prices of one day, for each product and uncongested area (Pricing, Art. 3-7).</summary>
public sealed class MarginalPrices(SettlementDayContext context, BidBook book)
{
    private readonly DirectPrices _direct = new(context, book);

    public BidBook Book => book;

    /// <param name="dayBefore">Its last direct activations run into this day.</param>
    public List<MarginalPrice> All(MarginalPrices? dayBefore)
    {
        var afrr = new AfrrPrices(context, book).All(); // Art. 7
        var rr = new ScheduledPrices(context, book, Product.Rr).All(); // Art. 4
        var scheduled = new ScheduledPrices(context, book, Product.MfrrScheduled).All(); // Art. 5
        var direct = _direct.All(scheduled, dayBefore?._direct); // Art. 6

        // Art. 3(3): no price lies beyond the limit.
        var limitMicros = context.Register.PriceLimit.RoundToMicros();
        return
        [
            .. afrr.Concat(rr)
                .Concat(scheduled)
                .Concat(direct)
                .Select(price => price with { PriceMicros = Math.Clamp(price.PriceMicros, -limitMicros, limitMicros) }),
        ];
    }

    /// <summary>
    /// Gives the priced bids that compete at one second in the uncongested area of <paramref name="area"/>.
    /// </summary>
    public List<BookedBid> MeritOrder(Product product, Area area, int second)
    {
        var group = new PriceGroups(context, book, product)
            .At(second)
            .FirstOrDefault(members => members.Contains(area), []);
        return
        [
            .. book.Bids.Where(bid =>
                bid.Product == BidBook.BidProductOf(product)
                && bid.PriceMicros is not null
                && bid.Interval.Contains(second)
                && group.Contains(bid.Area)
            ),
        ];
    }
}

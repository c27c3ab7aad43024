using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>The price of aFRR, for each optimisation cycle (Pricing, Art. 7(2)-(5)).</summary>
internal sealed class AfrrPrices(SettlementDayContext context, BidBook book)
{
    private readonly PriceGroups _groups = new(context, book, Product.Afrr);

    public IEnumerable<MarginalPrice> All() => book.ByQuarter(Product.Afrr).SelectMany(During);

    /// <summary>
    /// Cuts a quarter-hour wherever a bid, a selection or a group changes, and prices each group in each slice.
    /// </summary>
    private IEnumerable<MarginalPrice> During(QuarterBids bids)
    {
        var changes = bids
            .Available.Select(bid => bid.Interval)
            .Concat(bids.Selected.Select(selection => selection.Interval))
            .Concat(_groups.IntervalsWithin(bids.Quarter));

        // A quarter-hour can have thousands of selections, so only those that are running are looked at.
        var waiting = new Queue<SelectedBid>(bids.Selected.OrderBy(selection => selection.Interval.Start));
        List<SelectedBid> running = [];
        foreach (var slice in bids.Quarter.CutBy(changes))
        {
            while (waiting.TryPeek(out var next) && next.Interval.Start < slice.End)
                running.Add(waiting.Dequeue());
            running.RemoveAll(selection => selection.Interval.End <= slice.Start);

            foreach (var group in _groups.At(slice.Start))
            {
                var selected = running
                    .Select(selection => selection.Bid)
                    .Where(bid => group.Contains(bid.Area))
                    .ToList();
                if (_groups.PartedZone(group, selected.Select(bid => bid.Area)) is { } zone)
                {
                    context.Gaps.Add(PriceGroups.PartedZoneGap(Product.Afrr, zone), slice);
                    continue;
                }
                var price =
                    selected.Count > 0
                        ? WithSelection(group, slice, selected)
                        : WithoutSelection(group, slice, bids.Available);
                if (price is not null)
                    yield return price;
            }
        }
    }

    /// <summary>The price is that of the highest upward bid that was selected, or of the lowest downward one.</summary>
    private MarginalPrice? WithSelection(List<Area> group, DayInterval slice, List<BookedBid> selected)
    {
        if (selected.Exists(bid => bid.Direction != selected[0].Direction))
            return Gap("aFRR bids are selected both up and down", group, slice);
        var marginal = BidBook.Marginal(selected);
        return new(Product.Afrr, group, marginal.Direction, slice, marginal.PriceMicros!.Value, marginal.Id);
    }

    /// <summary>
    /// The price is midway between the lowest upward bid and the highest downward one that are available.
    /// </summary>
    private MarginalPrice? WithoutSelection(List<Area> group, DayInterval slice, List<BookedBid> bids)
    {
        var offers = bids.Where(bid => bid.Interval.Overlaps(slice) && group.Contains(bid.Area))
            .Select(bid => Offer.From(bid))
            .ToList();
        if (offers.Count == 0)
            return null;

        var highestDown = offers.Where(offer => !offer.Supplies).MaxBy(offer => offer.PriceMicros);
        var lowestUp = offers.Where(offer => offer.Supplies).MinBy(offer => offer.PriceMicros);
        if (highestDown is null || lowestUp is null)
            return Gap("no aFRR bid is selected, and bids are available in only one direction", group, slice);
        var middle = new Crossing(highestDown, lowestUp);
        return new(Product.Afrr, group, Direction: null, slice, middle.PriceMicros!.Value, middle.SetBy);
    }

    private MarginalPrice? Gap(string cause, List<Area> group, DayInterval slice)
    {
        context.Gaps.Add($"{cause} in {string.Join('+', group)}", slice);
        return null;
    }
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>Names the recorded values that computed prices follow from.</summary>
public sealed class PriceGrounds(SettlementDayContext context, BidBook book)
{
    /// <summary>
    /// Adds the bids that set a price, with their selections. RR and scheduled mFRR are priced where two curves cross,
    /// so for them it adds the other selections and the demands too.
    /// </summary>
    public void AddTo(InputsUsed used, MarginalPrice price, DayInterval interval)
    {
        var setting = price.SetBy.Split(", ");
        if (price.Direction is not null && price.Product != Product.Afrr)
        {
            AddDirect(used, price);
            return;
        }

        var isCrossing = price.Product != Product.Afrr;
        var product = BidBook.BidProductOf(price.Product);
        foreach (var bid in setting.SelectMany(book.PeriodsOf).Where(bid => bid.Interval.Overlaps(interval)))
            Add(used, bid);
        foreach (var selection in book.Selections.Where(selection => selection.Interval.Overlaps(interval)))
        {
            var bid = selection.Bid;
            var competes =
                bid.Product == product
                && price.Group.Contains(bid.Area)
                && (product != Product.Mfrr || selection.Window is null);
            if (competes && (isCrossing || setting.Contains(bid.Id)))
                Add(used, selection);
        }
        if (isCrossing)
            used.Add(context.Inputs.Keys(IsDemand), interval);

        bool IsDemand(SeriesKey key) =>
            (key.Kind == SeriesKind.Demand || key.Kind == SeriesKind.DemandPrice)
            && key.Product == price.Product
            && price.Group.Contains(key.Area!.Value);
    }

    /// <summary>A direct price is that of its window's marginal bid, or the scheduled price (Pricing, Art. 6(1)).</summary>
    private void AddDirect(InputsUsed used, MarginalPrice price)
    {
        var area = price.Group[0];
        var window = price.Interval.Start - (price.Product == Product.MfrrDirectNext ? MarketTime.QuarterSeconds : 0);
        var group = new PriceGroups(context, book, Product.MfrrDirect)
            .At(Math.Max(window, 0))
            .FirstOrDefault(members => members.Contains(area), []);
        foreach (var selection in book.Selections.Where(selection => selection.Window == window))
        {
            if (selection.Bid.Direction == price.Direction && group.Contains(selection.Bid.Area))
                Add(used, selection);
        }
        used.Add(context.Prices.Of(Product.MfrrScheduled, area), price.Interval);
    }

    private void Add(InputsUsed used, SelectedBid selection)
    {
        Add(used, selection.Bid);
        used.AddFacts(FactTables.Selections, selection.Row.Key);
    }

    private void Add(InputsUsed used, BookedBid bid) =>
        used.AddFacts(FactTables.EnergyBids, KeyAt(bid, bid.Interval.Start), KeyAt(bid, bid.PricedFrom));

    private string KeyAt(BookedBid bid, int start) => FactTables.PeriodKey(bid.Id, context.Day.At(start).Iso());
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>
/// The price of RR or of scheduled mFRR, for each quarter-hour (Pricing, Art. 4 and 5, which are alike). It lies where
/// the curves of supply and consumption cross.
/// </summary>
internal sealed class ScheduledPrices(SettlementDayContext context, BidBook book, Product product)
{
    private readonly PriceGroups _groups = new(context, book, product);

    public List<MarginalPrice> All() =>
        [
            .. book.ByQuarter(BidBook.BidProductOf(product))
                .SelectMany(bids => _groups.At(bids.Quarter.Start), PriceOf)
                .OfType<MarginalPrice>(),
        ];

    private MarginalPrice? PriceOf(QuarterBids bids, List<Area> group)
    {
        var quarter = bids.Quarter;
        var selected = bids
            .Selected.Where(selection => group.Contains(selection.Bid.Area))
            .ToLookup(selection => selection.Bid);
        var competing = bids
            .Available.Where(bid => group.Contains(bid.Area))
            .Union(selected.Select(same => same.Key))
            .ToList();
        if (Ambiguity(group, quarter, competing) is { } gap)
        {
            context.Gaps.Add(gap, quarter);
            return null;
        }
        var offers = context.Applies(RuleChange.BidsCountByTime)
            ? MeanOffers(competing, selected, quarter)
            : competing.ConvertAll(bid => Offer.From(bid, selected[bid].Sum(selection => selection.MwMicros)));

        var hasSelections = selected.Count > 0;
        if (offers.Count > 0 && !hasSelections && !DemandsIn(group).Any(key => context.Inputs[key].Touches(quarter)))
        {
            if (IsOnlyDirect(group, quarter))
                return null;
            context.Notices.Add(
                $"no {product} demand or selection is on record for {string.Join('+', group)}, so its price is that of no demand",
                quarter
            );
        }

        var demand = DemandOf(group, quarter);
        if (offers.Count == 0)
            return null;
        var crossing = Crossing.Find(
            hasSelections ? ClearAsSelected(offers, demand) : ClearInMeritOrder(offers, demand)
        );
        if (crossing.PriceMicros is not { } priceMicros)
            return null;

        // Choice: the adopted text leaves the point in a range to the platform, so there any of them passes.
        return new(
            product,
            group,
            Direction: null,
            quarter,
            priceMicros,
            crossing.SetBy,
            context.Rules == RuleSet.Adopted ? crossing.Range : null
        );
    }

    /// <summary>
    /// Gives each bid with its mean power over the quarter-hour, so that it counts the same in one row as in several.
    /// </summary>
    private static List<Offer> MeanOffers(
        List<BookedBid> bids,
        ILookup<BookedBid, SelectedBid> selected,
        DayInterval quarter
    )
    {
        List<Offer> offers = [];
        foreach (var periods in bids.GroupBy(bid => (bid.Id, bid.Direction, bid.PriceMicros)))
        {
            var offer = Offer.From(
                periods.First(),
                Mean(periods.SelectMany(bid => selected[bid]).Sum(taken => Share(taken.MwMicros, taken.Interval)))
            );

            // A bid whose period is over is here only because its selection lasts longer, and keeps its volume.
            if (periods.Any(bid => bid.Interval.Overlaps(quarter)))
                offer = offer with { MwMicros = Mean(periods.Sum(bid => Share(bid.MwMicros, bid.Interval))) };
            offers.Add(offer);
        }
        return offers;

        long Share(long mwMicros, DayInterval interval) => mwMicros * interval.Within(quarter).Seconds;

        long Mean(long mwMicroSeconds) => (long)new Fraction(mwMicroSeconds, quarter.Seconds).Round(1);
    }

    /// <summary>Says why the inputs do not give one price for the whole quarter-hour, if they do not.</summary>
    private string? Ambiguity(List<Area> group, DayInterval quarter, List<BookedBid> bids)
    {
        var demands = DemandsIn(group).Where(key => context.Inputs[key].Touches(quarter)).ToList();
        var withValues = bids.Select(bid => bid.Area).Concat(demands.Select(key => key.Area!.Value));
        if (_groups.PartedZone(group, withValues) is { } zone)
            return PriceGroups.PartedZoneGap(product, zone);
        if (bids.Count == 0 || !context.Applies(RuleChange.BidsCountByTime))
            return null;

        if (_groups.ChangesWithin(group, quarter))
            return $"the {product} uncongested area of {string.Join('+', group)} changes within a quarter-hour, which has only one price";
        foreach (var key in demands)
        {
            if (!context.Inputs[key].Covers(quarter))
                return $"the {key} covers only a part of a quarter-hour";
            var price = context.Inputs[key with { Kind = SeriesKind.DemandPrice }];
            if (price.IntervalsWithin(quarter).Any(interval => interval != quarter))
                return $"the price of the {key} changes within a quarter-hour";
        }
        return null;
    }

    /// <summary>
    /// Choice: the platform's selections say what was taken of the bids, and the demands with a price take up the rest.
    /// </summary>
    private static List<Offer> ClearAsSelected(List<Offer> bids, GroupDemand demand)
    {
        var suppliedMwMicros = bids.Sum(bid => bid.Supplies ? bid.TakenMwMicros : -bid.TakenMwMicros);
        return [.. bids, .. MeritOrder.Clear(demand.Elastic, demand.InelasticMwMicros - suppliedMwMicros)];
    }

    /// <summary>Choice: where no selection is on record, the bids and demands are cleared in merit order.</summary>
    private static List<Offer> ClearInMeritOrder(List<Offer> bids, GroupDemand demand) =>
        MeritOrder.Clear([.. bids, .. demand.Elastic], demand.InelasticMwMicros);

    private GroupDemand DemandOf(List<Area> group, DayInterval quarter)
    {
        List<Offer> elastic = [];
        var inelasticMwMicros = NetExportMwMicros(group, quarter);
        foreach (var key in DemandsIn(group))
        {
            var mwMicros = context.Inputs[key].MeanMicros(quarter);
            if (context.Inputs[key with { Kind = SeriesKind.DemandPrice }].At(quarter.Start) is { } price)
                elastic.Add(
                    new(
                        $"the demand of {key.Area} {key.Name}".TrimEnd(),
                        Supplies: mwMicros < 0,
                        price.ToMicros(),
                        Math.Abs(mwMicros)
                    )
                );
            else
                inelasticMwMicros += mwMicros;
        }
        return new(elastic, inelasticMwMicros);
    }

    private IEnumerable<SeriesKey> DemandsIn(List<Area> group) =>
        context.Inputs.KeysOf(SeriesKind.Demand, product).Where(key => group.Contains(key.Area!.Value));

    private long NetExportMwMicros(List<Area> group, DayInterval quarter) =>
        context
            .Flows.Routes(product)
            .Where(route => group.Contains(route.From) && !group.Contains(route.To))
            .Sum(route => context.Undoubted(context.Flows.Net(product, route), quarter).MeanMicros(quarter));

    /// <summary>
    /// Tells whether the bids are on record only for a direct activation, beside the scheduled price that the platform
    /// gave.
    /// </summary>
    private bool IsOnlyDirect(List<Area> group, DayInterval quarter) =>
        product == Product.MfrrScheduled
        && group.Exists(area => context.Prices.Of(product, area).Values.Touches(quarter))
        && book.Selections.Any(selection =>
            selection.Window is { } window
            && group.Contains(selection.Bid.Area)
            && (window == quarter.Start || selection.Interval.Overlaps(quarter))
        );

    /// <summary>What an uncongested area needs in one quarter-hour.</summary>
    /// <param name="Elastic">These demands have a price.</param>
    /// <param name="InelasticMwMicros">It is the sum of the other demands and of the net export.</param>
    private sealed record GroupDemand(List<Offer> Elastic, long InelasticMwMicros);
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.CongestionIncome;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>A cross-border marginal price as the bids give it, in millionths.</summary>
/// <param name="Group">The areas that share it.</param>
/// <param name="Range">The prices that pass for it, where the curves meet along a range.</param>
public sealed record MarginalPrice(
    Product Product,
    IReadOnlyList<Area> Group,
    Direction? Direction,
    DayInterval Interval,
    long Price,
    string SetBy,
    (long Least, long Most)? Range = null
);

/// <summary>The prices of one day, for each uncongested area (Pricing, Art. 3-7).</summary>
public sealed class MarginalPrices(SettlementDayContext context, BidBook book)
{
    private readonly Dictionary<(Product, Area), Series> _groups = [];

    public BidBook Book => book;

    /// <summary>The product under which a kind of price has its bids.</summary>
    public static Product BidsOf(Product product) =>
        product == Product.Afrr || product == Product.Rr ? product : Product.Mfrr;

    /// <param name="before">The day before, whose last direct activations run into this one.</param>
    public List<MarginalPrice> All(MarginalPrices? before)
    {
        List<MarginalPrice> scheduled = [.. Scheduled(Product.MfrrScheduled)];
        var carried = (before?.DearestDirect() ?? [])
            .Where(price => price.Interval.End == before!.Day.Seconds)
            .Select(price => price with { Interval = new(-MarketTime.QuarterSeconds, 0) });
        var limit = (long)context.Register.PriceLimit.Round(Micros.One);
        // Art. 3(3).
        return
        [
            .. Afrr()
                .Concat(Scheduled(Product.Rr))
                .Concat(scheduled)
                .Concat(Direct([.. carried, .. DearestDirect()], scheduled))
                .Select(price => price with { Price = Math.Clamp(price.Price, -limit, limit) }),
        ];
    }

    /// <summary>The uncongested areas at one second. An area in no group stands alone.</summary>
    public List<List<Area>> GroupsAt(Product product, IEnumerable<Area> areas, int second) =>
        [.. areas.GroupBy(area => GroupOf(product, area).At(second)?.Label ?? $" {area}", (_, same) => same.ToList())];

    public List<Area> AreasOf(Product product) =>
        [
            .. book
                .Bids.Concat(book.Selections.Select(selection => selection.Bid))
                .Where(bid => bid.Product == BidsOf(product))
                .Select(bid => bid.Area)
                .Concat(
                    context
                        .Inputs.KeysOf(SeriesKind.UncongestedArea)
                        .Where(key => key.Product == product || key.Product == BidsOf(product))
                        .Select(key => key.Area!.Value)
                )
                .Distinct()
                .Order(),
        ];

    private MarketDay Day => context.Day;

    /// <summary>Art. 7(2)-(5), cycle by cycle.</summary>
    private IEnumerable<MarginalPrice> Afrr()
    {
        var areas = AreasOf(Product.Afrr);
        foreach (var (quarter, bids, selections) in Quarters(Product.Afrr))
        {
            var edges = bids.Select(bid => bid.Interval)
                .Concat(
                    areas.SelectMany(area => GroupOf(Product.Afrr, area).Within(quarter), (_, step) => step.Interval)
                );
            var (waiting, running) = (
                new Queue<Selection>(selections.OrderBy(selection => selection.Interval.Start)),
                new List<Selection>()
            );
            foreach (var slice in quarter.CutBy(edges.Concat(selections.Select(selection => selection.Interval))))
            {
                while (waiting.TryPeek(out var next) && next.Interval.Start < slice.End)
                    running.Add(waiting.Dequeue());
                running.RemoveAll(selection => selection.Interval.End <= slice.Start);
                foreach (var group in GroupsAt(Product.Afrr, areas, slice.Start))
                {
                    if (
                        AfrrOf(
                            group,
                            slice,
                            bids,
                            [.. running.Select(selection => selection.Bid).Where(bid => group.Contains(bid.Area))]
                        ) is
                        { } price
                    )
                        yield return price;
                }
            }
        }
    }

    private MarginalPrice? AfrrOf(List<Area> group, DayInterval slice, List<EnergyBid> bids, List<EnergyBid> selected)
    {
        if (selected.Exists(bid => bid.Direction != selected[0].Direction))
            return Gap("aFRR bids are selected both up and down");
        if (selected.Count > 0 && Marginal(selected) is var marginal)
            return new(Product.Afrr, group, marginal.Direction, slice, marginal.Price!.Value, marginal.Id);

        var available = bids.Where(bid => bid.Interval.Overlaps(slice) && group.Contains(bid.Area))
            .Select(bid => OfferOf(bid, 0))
            .ToList();
        var middle = new Crossing(
            available.Where(offer => !offer.Supplies).MaxBy(offer => offer.Price),
            available.Where(offer => offer.Supplies).MinBy(offer => offer.Price)
        );
        return available.Count == 0 ? null
            : middle is { Lower: not null, Upper: not null }
                ? new(Product.Afrr, group, null, slice, middle.Price!.Value, middle.SetBy)
            : Gap("no aFRR bid is selected, and bids are available in only one direction");

        MarginalPrice? Gap(string text)
        {
            context.Gaps.Add($"{text} in {string.Join('+', group)}", slice);
            return null;
        }
    }

    /// <summary>
    /// Art. 4 and 5. Choice: the platform's selections say what was taken, and demands with a price take up the rest.
    /// Where none is on record, the demands and exchanges are cleared in merit order.
    /// </summary>
    private IEnumerable<MarginalPrice> Scheduled(Product product)
    {
        var areas = AreasOf(product);
        foreach (var (quarter, bids, selections) in Quarters(BidsOf(product)))
        {
            foreach (var group in GroupsAt(product, areas, quarter.Start))
            {
                var taken = selections
                    .Where(selection => group.Contains(selection.Bid.Area))
                    .ToLookup(selection => selection.Bid);
                List<Offer> offers =
                [
                    .. bids.Where(bid => group.Contains(bid.Area))
                        .Union(taken.Select(same => same.Key))
                        .Select(bid => OfferOf(bid, taken[bid].Sum(selection => selection.Mw))),
                ];
                if (taken.Count == 0 && offers.Count > 0 && !HasDemand(product, group, quarter))
                {
                    if (IsOnlyDirect(product, group, quarter))
                        continue;
                    context.Notices.Add(
                        $"no {product} demand or selection is on record for {string.Join('+', group)}, so its price is that of no demand",
                        quarter
                    );
                }

                var (elastic, inelastic) = DemandsOf(product, group, quarter);
                var crossing = Crossing.Of(
                    taken.Count == 0
                        ? Crossing.Clear([.. offers, .. elastic], inelastic)
                        :
                        [
                            .. offers,
                            .. Crossing.Clear(
                                elastic,
                                inelastic - offers.Sum(offer => offer.Supplies ? offer.Taken : -offer.Taken)
                            ),
                        ]
                );
                // Choice: the adopted text leaves the point in a range to the platform, so there any of them passes.
                if (offers.Count > 0 && crossing.Price is { } price)
                    yield return new(
                        product,
                        group,
                        null,
                        quarter,
                        price,
                        crossing.SetBy,
                        context.Rules == RuleSet.Adopted
                        && crossing is ({ } lower, { } upper)
                        && lower.Price < upper.Price
                            ? (lower.Price, upper.Price)
                            : null
                    );
            }
        }
    }

    private bool HasDemand(Product product, List<Area> group, DayInterval quarter) =>
        context
            .Inputs.KeysOf(SeriesKind.Demand, product)
            .Any(key => group.Contains(key.Area!.Value) && context.Inputs[key].Touches(quarter));

    /// <summary>Whether the bids are on record for a direct activation, beside the scheduled price that the platform gave.</summary>
    private bool IsOnlyDirect(Product product, List<Area> group, DayInterval quarter) =>
        product == Product.MfrrScheduled
        && group.Exists(area => context.Prices.Of(product, area).Values.Touches(quarter))
        && book.Selections.Any(selection =>
            selection.Window is not null
            && group.Contains(selection.Bid.Area)
            && (selection.Window == quarter.Start || selection.Interval.Overlaps(quarter))
        );

    /// <returns>With the group's net export, which is a demand without a price too.</returns>
    private (List<Offer> Elastic, long Inelastic) DemandsOf(Product product, List<Area> group, DayInterval quarter)
    {
        var demands = context
            .Inputs.KeysOf(SeriesKind.Demand, product)
            .Where(key => group.Contains(key.Area!.Value))
            .Select(key =>
                (
                    Key: key,
                    Mw: Mean(context.Inputs[key]),
                    Price: context.Inputs[key with { Kind = SeriesKind.DemandPrice }].At(quarter.Start)?.ToMicros()
                )
            )
            .ToLookup(demand => demand.Price is not null);
        var exported = context
            .Flows.Routes(product)
            .Where(route => group.Contains(route.From) && !group.Contains(route.To))
            .Sum(route => Mean(context.Undoubted(context.Flows.Net(product, route), quarter)));
        return (
            [
                .. demands[true]
                    .Select(demand => new Offer(
                        $"the demand of {demand.Key.Area} {demand.Key.Name}".TrimEnd(),
                        demand.Mw < 0,
                        demand.Price!.Value,
                        Math.Abs(demand.Mw)
                    )),
            ],
            demands[false].Sum(demand => demand.Mw) + exported
        );

        long Mean(Series series) => (long)(series.Integral(quarter) / quarter.Hours).Round(Micros.One);
    }

    /// <summary>Art. 6(1)(a) and (b): the marginal bid of each window and direction.</summary>
    private List<MarginalPrice> DearestDirect()
    {
        var areas = AreasOf(Product.MfrrDirect);
        return
        [
            .. from window in book
                .Selections.Where(selection =>
                    selection.Window >= 0 && selection.Window < Day.Seconds && selection.Bid.Product == Product.Mfrr
                )
                .GroupBy(selection => selection.Window!.Value)
            from members in GroupsAt(Product.MfrrDirect, areas, window.Key)
            from same in window
                .Select(selection => selection.Bid)
                .Where(bid => members.Contains(bid.Area))
                .GroupBy(bid => bid.Direction)
            let marginal = Marginal([.. same])
            select new MarginalPrice(
                Product.MfrrDirect,
                members,
                same.Key,
                new(window.Key, window.Key + MarketTime.QuarterSeconds),
                marginal.Price!.Value,
                marginal.Id
            ),
        ];
    }

    /// <summary>Art. 6(1)(c): no worse for the provider than the scheduled price, of the same quarter-hour and of the next.</summary>
    private IEnumerable<MarginalPrice> Direct(List<MarginalPrice> windows, List<MarginalPrice> scheduled) =>
        from window in windows
        from part in new[]
        {
            window,
            window with
            {
                Product = Product.MfrrDirectNext,
                Interval = new(window.Interval.End, window.Interval.End + MarketTime.QuarterSeconds),
            },
        }
        where part.Interval.Overlaps(Day.Whole)
        from area in part.Group
        let floor = ScheduledIn(area, part.Interval, scheduled)
        select (part.Direction == Direction.Up ? floor > part.Price : floor < part.Price)
            ? part with
            {
                Group = [area],
                Price = floor!.Value,
                SetBy = "the scheduled price",
            }
            : part with
            {
                Group = [area],
            };

    /// <summary>The computed price, unless the platform's passes for it or there is none.</summary>
    private long? ScheduledIn(Area area, DayInterval quarter, List<MarginalPrice> scheduled)
    {
        var computed = scheduled.Find(price => price.Interval == quarter && price.Group.Contains(area));
        return
            context.Prices.Of(Product.MfrrScheduled, area).Values.At(quarter.Start) is { IsDoubt: false } recorded
            && (computed is null || PriceCheck.Passes(computed, recorded.ToMicros()))
            ? recorded.ToMicros()
            : computed?.Price;
    }

    private IEnumerable<(DayInterval Quarter, List<EnergyBid> Bids, List<Selection> Selections)> Quarters(
        Product product
    )
    {
        var bids = book
            .Bids.Where(bid => bid.Product == product && bid is { Price: not null, Mw: > 0 })
            .SelectMany(bid => Day.QuartersOf(bid.Interval), (bid, quarter) => (bid, quarter))
            .ToLookup(pair => pair.quarter, pair => pair.bid);
        var selections = book
            .Selections.Where(selection =>
                selection.Bid.Product == product && (selection.Window is null || product != Product.Mfrr)
            )
            .SelectMany(selection => Day.QuartersOf(selection.Interval), (selection, quarter) => (selection, quarter))
            .ToLookup(pair => pair.quarter, pair => pair.selection);
        return Day
            .Quarters.Where(quarter => bids.Contains(quarter) || selections.Contains(quarter))
            .Select(quarter => (quarter, bids[quarter].ToList(), selections[quarter].ToList()));
    }

    private Series GroupOf(Product product, Area area) =>
        _groups.TryGetValue((product, area), out var known)
            ? known
            : _groups[(product, area)] = IncomeSharing.GroupOf(context.Inputs, product, area).Values;

    /// <summary>The highest of upward bids, or the lowest of downward ones.</summary>
    private static EnergyBid Marginal(List<EnergyBid> selected) =>
        selected.MaxBy(bid => bid.Direction == Direction.Up ? bid.Price : -bid.Price)!;

    private static Offer OfferOf(EnergyBid bid, long taken) =>
        new(bid.Id, bid.Direction == Direction.Up, bid.Price!.Value, bid.Mw, taken);
}

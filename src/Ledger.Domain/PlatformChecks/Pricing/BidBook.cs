using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>One period of an energy bid, placed in the time of a day.</summary>
/// <param name="Interval">It may reach beyond the day, or lie outside it.</param>
/// <param name="PriceMicros">It is the bid's own price or, where it has none, its latest one (Pricing, Art. 7).</param>
public sealed record BookedBid(
    string Id,
    Product Product,
    Area Area,
    Direction Direction,
    DayInterval Interval,
    long MwMicros,
    long? PriceMicros
)
{
    /// <summary>Gets the second at which the period starts that gave the price.</summary>
    public int PricedFrom { get; init; }
}

/// <summary>A selection, with the bid that it selects. That bid always has a price.</summary>
/// <param name="Window">
/// For a direct activation, the quarter-hour of its window starts at this second, which may lie outside the day.
/// Otherwise it is null.
/// </param>
public sealed record SelectedBid(BookedBid Bid, Selection Row, DayInterval Interval, int? Window)
{
    public long MwMicros => Row.MwMicros;
}

/// <summary>The bids of one quarter-hour that have a price and a volume, and what was selected for it.</summary>
public sealed record QuarterBids(DayInterval Quarter, List<BookedBid> Available, List<SelectedBid> Selected);

/// <summary>
/// One day's bids and selections. All selected bids set the price, whatever their purpose (Pricing, Art. 3(5)-(6)).
/// Under the proposal, those for system constraints do not, so they are left out.
/// </summary>
public sealed class BidBook
{
    private readonly SettlementDayContext _context;
    private readonly Dictionary<string, List<BookedBid>> _histories;
    private readonly ILookup<string, DayInterval> _forConstraints;

    /// <param name="nearby">
    /// These are the bids of the days on either side, for the latest prices and for activations across midnight.
    /// </param>
    public BidBook(SettlementDayContext context, IEnumerable<EnergyBid> nearby)
    {
        _context = context;
        _histories = nearby
            .Concat(context.Inputs.EnergyBids)
            .DistinctBy(bid => (bid.Id, bid.Span.Start))
            .GroupBy(bid => bid.Id)
            .ToDictionary(periods => periods.Key, HistoryOf);
        var leftOut = context.Rules == RuleSet.Proposal ? context.Inputs.ConstraintBids : [];
        _forConstraints = leftOut.ToLookup(bid => bid.Id, bid => bid.Interval);

        Bids =
        [
            .. _histories
                .Values.SelectMany(history => history)
                .Where(bid => bid.Interval.Overlaps(Day.Whole) && !IsForConstraints(bid.Id, bid.Interval)),
        ];
        Selections = [.. context.Inputs.Selections.Where(selection => selection.MwMicros > 0).SelectMany(Match)];
        if (context.Applies(RuleChange.BidsCountByTime))
            BidFaults.Note(context, Bids, Selections);
    }

    public IReadOnlyList<BookedBid> Bids { get; }

    public IReadOnlyList<SelectedBid> Selections { get; }

    private MarketDay Day => _context.Day;

    /// <summary>Gives the product under which a kind of price has its bids. All kinds of mFRR share theirs.</summary>
    public static Product BidProductOf(Product priced) =>
        priced == Product.Afrr || priced == Product.Rr ? priced : Product.Mfrr;

    /// <summary>
    /// Gives the highest of upward bids, or the lowest of downward ones. The bids must have prices and one direction.
    /// </summary>
    public static BookedBid Marginal(IEnumerable<BookedBid> selected) =>
        selected.MaxBy(bid => bid.Direction == Direction.Up ? bid.PriceMicros : -bid.PriceMicros)!;

    /// <summary>
    /// Gives the quarter-hours in which a product has bids or selections. Direct activations of mFRR are left out.
    /// </summary>
    public IEnumerable<QuarterBids> ByQuarter(Product product)
    {
        var available = InQuarters(
            Bids.Where(bid => bid.Product == product && bid is { PriceMicros: not null, MwMicros: > 0 }),
            bid => bid.Interval
        );
        var selected = InQuarters(
            Selections.Where(selection =>
                selection.Bid.Product == product && (product != Product.Mfrr || selection.Window is null)
            ),
            selection => selection.Interval
        );
        return Day
            .Quarters.Where(quarter => available.Contains(quarter) || selected.Contains(quarter))
            .Select(quarter => new QuarterBids(quarter, [.. available[quarter]], [.. selected[quarter]]));
    }

    /// <summary>Gives the periods of a bid in order of time, those of the days on either side included.</summary>
    internal List<BookedBid> PeriodsOf(string id) => _histories.GetValueOrDefault(id, []);

    internal bool IsForConstraints(string id, DayInterval interval) => _forConstraints[id].Any(interval.Overlaps);

    /// <summary>
    /// Puts the periods of one bid in order of time. A period without a price keeps the one before it.
    /// </summary>
    private List<BookedBid> HistoryOf(IEnumerable<EnergyBid> periods)
    {
        List<BookedBid> history = [];
        foreach (var bid in periods.OrderBy(bid => bid.Span.Start))
        {
            var interval = new DayInterval(Day.SecondOf(bid.Span.Start), Day.SecondOf(bid.Span.End));
            var earlier = bid.PriceMicros is null ? history.FindLast(period => PassesPriceTo(period, bid)) : null;
            var priceMicros = bid.PriceMicros ?? earlier?.PriceMicros;
            history.Add(
                new(bid.Id, bid.Product, bid.Area, bid.Direction, interval, bid.MwMicros, priceMicros)
                {
                    PricedFrom = earlier?.PricedFrom ?? interval.Start,
                }
            );
        }
        return history;
    }

    /// <summary>An id that comes back for another product, area or direction names another bid.</summary>
    private bool PassesPriceTo(BookedBid earlier, EnergyBid later) =>
        !_context.Applies(RuleChange.BidsCountByTime)
        || (earlier.Product, earlier.Area, earlier.Direction) == (later.Product, later.Area, later.Direction);

    /// <summary>
    /// Finds the bid behind a selection. A selection may outlast its bid's period, and then keeps that bid.
    /// </summary>
    private IEnumerable<SelectedBid> Match(Selection selection)
    {
        var history = PeriodsOf(selection.BidId);
        if (selection.ActivatedAt is { } activation)
        {
            // A direct activation keeps the bid of its window throughout.
            var window = Day.SecondOf(DirectActivation.WindowOf(activation));
            var bid = LatestAt(window) ?? history.Find(period => period.Interval.Overlaps(selection.Interval));
            if (IsUsable(bid, selection.Interval))
                yield return new(bid!, selection, selection.Interval, window);
            yield break;
        }

        foreach (var interval in selection.Interval.CutBy(history.Select(period => period.Interval)))
        {
            var bid = LatestAt(interval.Start);
            if (IsUsable(bid, interval))
                yield return new(bid!, selection, interval, Window: null);
        }

        BookedBid? LatestAt(int second) => history.FindLast(period => period.Interval.Start <= second);

        bool IsUsable(BookedBid? bid, DayInterval interval)
        {
            if (bid is { PriceMicros: not null })
                return !IsForConstraints(bid.Id, interval);
            _context.Gaps.Add($"the selected bid {selection.BidId} is not on record, or has no price", interval);
            return false;
        }
    }

    private ILookup<DayInterval, T> InQuarters<T>(IEnumerable<T> items, Func<T, DayInterval> intervalOf) =>
        items
            .SelectMany(item => Day.QuartersOf(intervalOf(item)), KeyValuePair.Create)
            .ToLookup(pair => pair.Value, pair => pair.Key);
}

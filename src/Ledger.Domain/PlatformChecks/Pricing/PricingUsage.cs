using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>
/// Notes what <c>cbmp</c> and <c>providers</c> would read of a day, without computing a price. A price that only
/// <c>czc-prices</c> would read is not noted, since that report checks nothing. Bids of other days are not seen.
/// </summary>
public sealed class PricingUsage
{
    private readonly SettlementDayContext _context;
    private readonly DayUsage _usage;
    private readonly ILookup<string, EnergyBid> _periods;
    private readonly ILookup<string, ConstraintBid> _leftOut;

    /// <summary>These are the times at which a bid is available or selected, apart from direct activations.</summary>
    private readonly List<BidTime> _times = [];

    /// <summary>These are the quarter-hours of the windows in which a bid is activated directly.</summary>
    private readonly List<BidTime> _windows = [];

    private PricingUsage(SettlementDayContext context, DayUsage usage)
    {
        (_context, _usage) = (context, usage);
        _periods = Inputs.EnergyBids.OrderBy(bid => bid.Span.Start).ToLookup(bid => bid.Id);
        _leftOut = (context.Rules == RuleSet.Proposal ? Inputs.ConstraintBids : []).ToLookup(bid => bid.Id);
    }

    private DayInputs Inputs => _context.Inputs;

    private MarketDay Day => _context.Day;

    /// <summary>It adds no gap and no notice to <paramref name="context"/>.</summary>
    public static void Note(SettlementDayContext context, DayUsage usage)
    {
        var pricing = new PricingUsage(context, usage);
        pricing.NoteBids();
        pricing.NoteSelections();
        pricing.NoteAcceptedVolumes();
        pricing.NoteGroups(Product.Afrr);
        pricing.NoteGroups(Product.Rr);
        pricing.NoteGroups(Product.MfrrScheduled);
        pricing.NoteDirectPrices();
    }

    private void NoteBids()
    {
        foreach (var periods in _periods)
        {
            EnergyBid? priced = null;
            foreach (var bid in periods)
            {
                priced = bid.PriceMicros is null ? priced : bid;
                var interval = Day.Clip(bid.Span);
                if (IsLeftOut(bid.Id, interval))
                {
                    _usage.PassOver(bid, "they are for system constraints, and under the proposal set no price");
                }
                else if (priced is null)
                {
                    _usage.PassOver(bid, "they have no price, and no earlier one on their day");
                }
                else if (bid.MwMicros == 0)
                {
                    _usage.PassOver(bid, "they offer no volume");
                }
                else
                {
                    _usage.Add(bid, priced);
                    _times.Add(new(bid.Product, bid.Area, bid.Direction, interval, IsSelected: false));
                }
            }
        }
    }

    private void NoteSelections()
    {
        foreach (var selection in Inputs.Selections)
        {
            var window = selection.ActivatedAt is { } activation
                ? DirectActivation.WindowOf(activation)
                : (Instant?)null;
            if (selection.MwMicros == 0)
            {
                _usage.PassOver(selection, "they select no volume");
                continue;
            }
            if (NoteTaken(selection, selection.BidId, selection.Interval, window) is not { } bid)
                continue;
            if (window is { } start && bid.Product == Product.Mfrr)
                _windows.Add(new(bid.Product, bid.Area, bid.Direction, QuarterFrom(Day.SecondOf(start)), true));
            else
                _times.Add(new(bid.Product, bid.Area, bid.Direction, selection.Interval, IsSelected: true));
        }
    }

    private void NoteAcceptedVolumes()
    {
        foreach (var volume in Inputs.AcceptedVolumes)
        {
            if (_context.Applies(RuleChange.AcceptedVolumes))
                NoteTaken(volume, volume.BidId, volume.Interval, window: null);
            else
                _usage.PassOver(volume, "version 1 of the rules pays providers for the selected volume");
        }
    }

    /// <summary>Notes a row that takes from a bid, and gives that bid if the row counts.</summary>
    private EnergyBid? NoteTaken(ITimedInput row, string id, DayInterval interval, Instant? window)
    {
        var (from, end) = (window ?? Day.At(interval.Start), Day.At(interval.End));
        EnergyBid? bid = null;
        EnergyBid? priced = null;
        foreach (var period in _periods[id])
        {
            if (period.Span.Start > from && (priced is not null || period.Span.Start >= end))
                break;
            (bid, priced) = (period, period.PriceMicros is null ? priced : period);
        }

        if (bid is null || priced is null)
        {
            _usage.PassOver(row, "their bids are not on record for this day, or have no price");
            return null;
        }
        if (IsLeftOut(id, interval))
        {
            _usage.PassOver(row, "their bids are for system constraints, and under the proposal set no price");
            return null;
        }
        _usage.Add(row, bid, priced);
        return bid;
    }

    private bool IsLeftOut(string id, DayInterval interval)
    {
        if (!_leftOut.Contains(id))
            return false;
        var rows = _leftOut[id].Where(row => row.Interval.Overlaps(interval)).ToList();
        _usage.Add(rows);
        return rows.Count > 0;
    }

    /// <summary>Notes the prices, groups and demands of each uncongested area, for as long as it has bids.</summary>
    private void NoteGroups(Product product)
    {
        var bidProduct = BidBook.BidProductOf(product);
        var quarters = _times
            .Where(time => time.Product == bidProduct)
            .SelectMany(time => Day.QuartersOf(time.Interval), (time, quarter) => (quarter, time.Area, time.IsSelected))
            .Distinct()
            .ToLookup(bidding => bidding.quarter);
        if (product != Product.Afrr)
            PassOverDemands(product);
        if (quarters.Count == 0)
            return;

        var groups = new PriceGroups(_context, product, quarters.SelectMany(all => all, (_, bidding) => bidding.Area));
        Dictionary<Area, SeriesBuilder> priced = [];
        foreach (var quarter in Day.Quarters.Where(quarters.Contains))
        {
            var withBids = quarters[quarter].Select(bidding => bidding.Area).ToHashSet();
            var withSelections = quarters[quarter].Where(bidding => bidding.IsSelected).Select(bidding => bidding.Area);
            var slices = product == Product.Afrr ? quarter.CutBy(groups.IntervalsWithin(quarter)) : [quarter];
            foreach (var slice in slices)
            {
                foreach (var group in groups.At(slice.Start).Where(withBids.Overlaps))
                {
                    foreach (var area in group)
                        (priced[area] = priced.GetValueOrDefault(area) ?? new()).Extend(slice, default);
                    if (product != Product.Afrr)
                        NoteCrossing(product, group, quarter, withSelections.Any(group.Contains));
                }
            }
        }

        foreach (var (area, times) in priced)
        {
            foreach (var interval in times.Build().Intervals)
            {
                _usage.Add(_context.Prices.Of(product, area), interval);
                _usage.Add(groups.RecordedFor(area), interval);
            }
        }
    }

    private void PassOverDemands(Product product)
    {
        foreach (var key in Inputs.KeysOf(SeriesKind.Demand, product))
            _usage.PassOver(
                key,
                "their uncongested area has no bids at that time, or the selections alone give the price"
            );
        foreach (var key in Inputs.KeysOf(SeriesKind.DemandPrice, product))
            _usage.PassOver(key, "their uncongested area has no bids at that time, or their demand has no volume");
    }

    /// <summary>Beside selections, the demands and the net export matter only if some demand has a price.</summary>
    private void NoteCrossing(Product product, List<Area> group, DayInterval quarter, bool hasSelections)
    {
        var demands = Inputs
            .KeysOf(SeriesKind.Demand, product)
            .Where(key => group.Contains(key.Area!.Value) && Inputs[key].Touches(quarter))
            .ToList();
        var prices = demands
            .Select(key => key with { Kind = SeriesKind.DemandPrice })
            .Where(key => Inputs[key].Touches(quarter))
            .ToList();
        if (hasSelections && prices.Count == 0)
            return;
        var leaving = _context
            .Flows.Borders(product)
            .Where(border => group.Contains(border.A) != group.Contains(border.B));
        _usage.Add(
            [.. demands, .. prices, .. leaving.SelectMany(border => FlowBook.Sources(product, border))],
            quarter
        );
    }

    /// <summary>A window has a price in its own quarter-hour and in the next, each bounded by the scheduled price.</summary>
    private void NoteDirectPrices()
    {
        if (_windows.Count == 0)
            return;
        var groups = new PriceGroups(_context, Product.MfrrDirect, _windows.Select(window => window.Area));
        foreach (var window in _windows.Distinct())
        {
            var (first, second) = (window.Interval, QuarterFrom(window.Interval.End));
            foreach (var area in groups.At(Math.Max(first.Start, 0)).First(group => group.Contains(window.Area)))
            {
                NoteWithinDay(groups.RecordedFor(area), first);
                NoteWithinDay(_context.Prices.Of(Product.MfrrDirect, area, window.Direction), first);
                NoteWithinDay(_context.Prices.Of(Product.MfrrDirectNext, area, window.Direction), second);
                NoteWithinDay(_context.Prices.Of(Product.MfrrScheduled, area), new(first.Start, second.End));
            }
        }
    }

    private void NoteWithinDay(Curve curve, DayInterval interval)
    {
        if (interval.Overlaps(Day.Whole))
            _usage.Add(curve, interval.Within(Day.Whole));
    }

    private static DayInterval QuarterFrom(int start) => new(start, start + MarketTime.QuarterSeconds);

    private sealed record BidTime(
        Product Product,
        Area Area,
        Direction Direction,
        DayInterval Interval,
        bool IsSelected
    );
}

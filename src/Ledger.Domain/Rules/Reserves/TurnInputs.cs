using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>A zone's demand for one direction of a reserve, and its tolerance band.</summary>
internal sealed record DemandSeries(Direction Direction, Area Area, Series Mw, Series ToleranceMw);

/// <summary>A limit, and what is taken of it already.</summary>
internal sealed record LimitSeries(Series LimitMw, Series TakenMw);

/// <summary>The limits that hold for a route, and its forecast value in EUR/MW/h.</summary>
internal sealed record RouteSeries(Route Route, List<LimitSeries> Limits, Series Forecast);

/// <summary>
/// The inputs of one turn of the allocation. It cuts the day into periods in which none of them changes, and states the
/// problem in those periods.
/// </summary>
internal sealed class TurnInputs(
    MarketDay day,
    List<DemandSeries> demands,
    List<ReserveBid> bids,
    List<RouteSeries> routes
)
{
    private List<DayInterval> Periods => field ??= CutDay();

    private List<int> PeriodStarts => field ??= Periods.ConvertAll(period => period.Start);

    /// <param name="threshold">It is added to the forecast value of all capacity, in EUR/MW/h (Art. 9(8)).</param>
    /// <param name="earlierRatios">The bids of earlier turns were accepted in these ratios.</param>
    public AllocationProblem ToProblem(decimal threshold, IReadOnlyDictionary<string, decimal> earlierRatios) =>
        new(Periods, Demands(), Bids(), Corridors(threshold), earlierRatios);

    private List<DayInterval> CutDay()
    {
        List<Series> series = [];
        foreach (var demand in demands)
            series.AddRange(demand.Mw, demand.ToleranceMw);
        foreach (var route in routes)
            series.AddRange([
                .. route.Limits.SelectMany(limit => new[] { limit.LimitMw, limit.TakenMw }),
                route.Forecast,
            ]);
        return [.. day.Whole.CutBy(series.SelectMany(each => each.Intervals).Concat(bids.Select(bid => bid.Interval)))];
    }

    private Dictionary<Place, ZoneDemand> Demands()
    {
        Dictionary<Place, ZoneDemand> places = [];
        foreach (var demand in demands)
        {
            foreach (var (index, period) in Periods.Index().Where(period => demand.Mw.Touches(period.Item)))
                places.Add(
                    new(demand.Direction, demand.Area, index),
                    new(ValueIn(demand.Mw, period), ValueIn(demand.ToleranceMw, period))
                );
        }
        return places;
    }

    private Dictionary<RoutePeriod, Corridor> Corridors(decimal threshold)
    {
        Dictionary<RoutePeriod, Corridor> corridors = [];
        foreach (var route in routes)
        {
            foreach (var (index, period) in Periods.Index())
            {
                var limits = route.Limits.FindAll(limit => limit.LimitMw.Touches(period));
                if (limits.Count == 0)
                    continue;
                var leftMw = Math.Max(
                    limits.Min(limit => ValueIn(limit.LimitMw, period) - ValueIn(limit.TakenMw, period)),
                    0
                );
                var forecast = ValueIn(route.Forecast, period);
                corridors.Add(new(route.Route, index), new(leftMw, forecast, Cost: forecast + threshold));
            }
        }
        return corridors;
    }

    /// <summary>Joins the periods that must be accepted in one ratio into one bid (Art. 9(4)).</summary>
    private List<AllocationBid> Bids() =>
        [.. bids.Where(bid => bid.Mw > 0).SelectMany(PeriodsOf).GroupBy(BlockOf, (_, block) => Joined([.. block]))];

    private IEnumerable<BidPeriod> PeriodsOf(ReserveBid bid)
    {
        for (
            var period = PeriodStarts.BinarySearch(bid.Interval.Start);
            period < Periods.Count && Periods[period].Start < bid.Interval.End;
            period++
        )
            yield return new(bid, period);
    }

    private static Block BlockOf(BidPeriod offered) =>
        offered.Bid.Block switch
        {
            BlockKind.AllRows => new(offered.Bid.Id),
            BlockKind.Row => new(offered.Bid.Id, offered.Bid.Span.Start),
            _ => new(offered.Bid.Id, offered.Bid.Span.Start, offered.Period),
        };

    /// <summary>
    /// A block has the link and the group of its first row, and the highest least ratio of all its rows.
    /// </summary>
    private static AllocationBid Joined(List<BidPeriod> block)
    {
        var first = block[0].Bid;
        return new(
            first.Id,
            block.ConvertAll(offered => offered.ToPart()),
            block.Max(offered => offered.Bid.MinMw / offered.Bid.Mw),
            first.LinkedTo,
            first.ExclusiveGroup
        );
    }

    private static decimal ValueIn(Series series, DayInterval period) => series.At(period.Start)?.ToDecimal() ?? 0;

    private readonly record struct Block(string BidId, Instant? RowStart = null, int? Period = null);

    private readonly record struct BidPeriod(ReserveBid Bid, int Period)
    {
        public BidPart ToPart() =>
            new(new(Bid.Direction, Bid.Area, Period), Bid.Mw, Bid.PricePerMwHour, Bid.Span.Start);
    }
}

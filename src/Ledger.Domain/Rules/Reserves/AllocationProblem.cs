namespace Ledger.Domain.Rules.Reserves;

/// <summary>One direction of a reserve in one zone and period.</summary>
public readonly record struct Place(Direction Direction, Area Area, int Period);

/// <summary>One route in one period.</summary>
public readonly record struct RoutePeriod(Route Route, int Period);

/// <summary>One direction of a reserve that a zone holds for a neighbour, or lets it count on, in one period.</summary>
public readonly record struct Transfer(Direction Direction, Area Supplier, Area Recipient, int Period)
{
    /// <summary>
    /// Upward reserve uses the capacity towards its recipient, and downward reserve that away from it.
    /// </summary>
    public Route Route => Direction == Direction.Up ? new(Supplier, Recipient) : new(Recipient, Supplier);

    public Place From => new(Direction, Supplier, Period);

    public Place To => new(Direction, Recipient, Period);
}

/// <summary>The reserve that a zone needs.</summary>
/// <param name="ToleranceMw">A neighbour's shared reserve may count up to this band.</param>
public readonly record struct ZoneDemand(decimal Mw, decimal ToleranceMw);

/// <summary>What a bid offers in one period.</summary>
/// <param name="Price">It is in EUR/MW/h.</param>
/// <param name="RowStart">The recorded row that this part comes from starts at this time.</param>
public sealed record BidPart(Place Place, decimal Mw, decimal Price, Instant RowStart);

/// <summary>
/// A bid whose parts are all accepted in one ratio. With several parts, it is a block (Allocation, Art. 9(4)).
/// </summary>
/// <param name="LeastRatio">
/// The bid is accepted in at least this ratio, or not at all. So 1 makes it indivisible.
/// </param>
/// <param name="LinkedTo">It names a bid that must be accepted in no lower a ratio.</param>
/// <param name="ExclusiveGroup">At most one bid of the group is accepted for any period.</param>
/// <param name="MostRatio">Its ties to the bids of other products allow no higher a ratio.</param>
public sealed record AllocationBid(
    string Id,
    IReadOnlyList<BidPart> Parts,
    decimal LeastRatio = 0,
    string? LinkedTo = null,
    string? ExclusiveGroup = null,
    decimal MostRatio = 1
);

/// <summary>The capacity that a route has left for reserves in one period.</summary>
/// <param name="Forecast">This is its forecast value for the energy market, in EUR/MW/h.</param>
/// <param name="Cost">This is the forecast value and any threshold.</param>
public readonly record struct Corridor(decimal Mw, decimal Forecast, decimal Cost);

/// <summary>Some periods of a problem that can be solved by themselves.</summary>
/// <param name="BidIndexes">They give the place of each of its bids in the whole problem.</param>
public sealed record Subproblem(AllocationProblem Problem, int[] BidIndexes);

/// <summary>
/// One product of one application on one day (Allocation, Art. 9). Both directions compete for the capacity.
/// </summary>
/// <param name="Periods">All other members name a period by its place in this list.</param>
/// <param name="EarlierRatios">The bids of the products that were served before were accepted in these ratios.</param>
public sealed record AllocationProblem(
    IReadOnlyList<DayInterval> Periods,
    IReadOnlyDictionary<Place, ZoneDemand> Demands,
    IReadOnlyList<AllocationBid> Bids,
    IReadOnlyDictionary<RoutePeriod, Corridor> Corridors,
    IReadOnlyDictionary<string, decimal> EarlierRatios
)
{
    /// <summary>Tells whether a link binds a bid to every period of its parent that counts, and not only to one.</summary>
    public bool LinksHoldThroughout { get; init; }

    public decimal HoursOf(int period) => (decimal)Periods[period].Seconds / MarketTime.HourSeconds;

    public Corridor CorridorOf(Transfer transfer) => Corridors[new(transfer.Route, transfer.Period)];

    /// <summary>Gives the problem in which each zone must meet its demand by itself.</summary>
    public AllocationProblem WithoutCapacity() => this with { Corridors = new Dictionary<RoutePeriod, Corridor>() };

    /// <summary>Gives each way in which a reserve that some zone needs could cross a border.</summary>
    public IEnumerable<Transfer> Transfers()
    {
        var needed = Demands.Keys.Select(place => (place.Direction, place.Period)).ToHashSet();
        foreach (var (route, period) in Corridors.Keys)
        {
            if (needed.Contains((Direction.Up, period)))
                yield return new(Direction.Up, route.From, route.To, period);
            if (needed.Contains((Direction.Down, period)))
                yield return new(Direction.Down, route.To, route.From, period);
        }
    }

    /// <summary>
    /// Gives for each bid the indexes of those that it is linked to, if they are among the bids. Where the parent is
    /// bid period by period, those of the same time count, and otherwise all. Without
    /// <see cref="LinksHoldThroughout"/>, only the first of them counts, for the bid's first period.
    /// </summary>
    public int[][] Parents()
    {
        var indexes = Enumerable.Range(0, Bids.Count).ToLookup(index => Bids[index].Id);
        var most = LinksHoldThroughout ? int.MaxValue : 1;
        return [.. Bids.Select(ParentsOf)];

        int[] ParentsOf(AllocationBid bid)
        {
            if (bid.LinkedTo is not { } id)
                return [];
            var periods = bid.Parts.Take(most).Select(part => part.Place.Period).ToHashSet();
            var sameTime = indexes[id]
                .Where(index => Bids[index].Parts.Any(part => periods.Contains(part.Place.Period)))
                .ToList();
            return [.. (sameTime.Count > 0 ? sameTime : indexes[id]).Take(most)];
        }
    }

    /// <summary>Splits the problem between the periods that no block or link joins.</summary>
    public List<Subproblem> Split()
    {
        var groups = PeriodGroups();
        var bids = Enumerable.Range(0, Bids.Count).ToLookup(index => groups[Bids[index].Parts[0].Place.Period]);
        var demands = Demands.ToLookup(demand => groups[demand.Key.Period]);
        var corridors = Corridors.ToLookup(corridor => groups[corridor.Key.Period]);
        List<Subproblem> subproblems = [];
        foreach (var group in groups.Distinct().Where(group => bids.Contains(group) || demands.Contains(group)))
        {
            var problem = this with
            {
                Demands = demands[group].ToDictionary(),
                Bids = [.. bids[group].Select(index => Bids[index])],
                Corridors = corridors[group].ToDictionary(),
            };
            subproblems.Add(new(problem, [.. bids[group]]));
        }
        return subproblems;
    }

    /// <summary>
    /// Gives what the accepted bids cost, and what the capacity would have been worth to the energy market.
    /// </summary>
    public decimal CostEur(Allocation allocation)
    {
        var bidsEur = Bids.Zip(allocation.Ratios, (bid, ratio) =>
                bid.Parts.Sum(part => ratio * part.Mw * part.Price * HoursOf(part.Place.Period))
            )
            .Sum();
        var capacityEur = allocation.Transfers.Sum(moved =>
            moved.Value.Mw * CorridorOf(moved.Key).Forecast * HoursOf(moved.Key.Period)
        );
        return bidsEur + capacityEur;
    }

    public decimal UnmetMwHours(Allocation allocation) =>
        allocation.UnmetMw.Sum(unmet => unmet.Value * HoursOf(unmet.Key.Period));

    /// <summary>
    /// Gives each period a number, which it shares with all periods that a block or a link joins it to.
    /// </summary>
    private int[] PeriodGroups()
    {
        int[] groups = [.. Enumerable.Range(0, Periods.Count)];
        foreach (var (bid, parents) in Bids.Zip(Parents()))
        {
            foreach (var part in bid.Parts)
                Join(bid, part);
            foreach (var index in parents)
                Join(bid, Bids[index].Parts[0]);
        }
        return groups;

        void Join(AllocationBid bid, BidPart part) =>
            groups.AsSpan().Replace(groups[part.Place.Period], groups[bid.Parts[0].Place.Period]);
    }
}

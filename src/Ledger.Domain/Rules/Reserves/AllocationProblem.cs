namespace Ledger.Domain.Rules.Reserves;

/// <summary>One direction of a reserve in one zone and period.</summary>
public readonly record struct Place(Direction Direction, Area Area, int Period);

/// <summary>One direction of a reserve that a zone holds for a neighbour, or lets it count on, in one period.</summary>
public readonly record struct Transfer(Direction Direction, Area Supplier, Area Recipient, int Period)
{
    /// <summary>Upward reserve uses the capacity towards its recipient, and downward reserve that away from it.</summary>
    public Route Route => Direction == Direction.Up ? new(Supplier, Recipient) : new(Recipient, Supplier);

    public Place From => new(Direction, Supplier, Period);

    public Place To => new(Direction, Recipient, Period);
}

/// <summary>What a bid offers in one period.</summary>
/// <param name="Start">Of the bid's row.</param>
public sealed record BidPart(Place Place, decimal Mw, decimal Price, string Start);

/// <summary>A bid whose parts are all accepted in one ratio. With several, it is a block (Allocation, Art. 9(4)).</summary>
/// <param name="LeastRatio">Unless it is rejected. 1 makes it indivisible.</param>
/// <param name="LinkedTo">A bid that must be accepted in no lower a ratio.</param>
/// <param name="ExclusiveGroup">Of its bids, at most one is accepted for any period.</param>
public sealed record ReserveBid(
    string Id,
    IReadOnlyList<BidPart> Parts,
    decimal LeastRatio = 0,
    string? LinkedTo = null,
    string? ExclusiveGroup = null
);

/// <param name="Cost">Per MW and hour: the forecast value, and any threshold.</param>
public readonly record struct Corridor(decimal Mw, decimal Forecast, decimal Cost);

/// <summary>One product of one application on one day (Allocation, Art. 9). Both directions compete for the capacity.</summary>
/// <param name="Demands">With the tolerance band, up to which a neighbour's reserve may count.</param>
/// <param name="Earlier">The ratios of the bids of products that were served before.</param>
public sealed record AllocationProblem(
    IReadOnlyList<DayInterval> Periods,
    IReadOnlyDictionary<Place, (decimal Mw, decimal Tolerance)> Demands,
    IReadOnlyList<ReserveBid> Bids,
    IReadOnlyDictionary<(Route Route, int Period), Corridor> Corridors,
    IReadOnlyDictionary<string, decimal> Earlier
)
{
    public decimal HoursOf(int period) => (decimal)Periods[period].Seconds / MarketTime.HourSeconds;

    /// <summary>Each way in which reserve could cross a border.</summary>
    public IEnumerable<Transfer> Transfers()
    {
        var wanted = Demands.Keys.Select(place => (place.Direction, place.Period)).ToHashSet();
        return Corridors
            .Keys.SelectMany(way =>
                (Transfer[])
                    [
                        new(Direction.Up, way.Route.From, way.Route.To, way.Period),
                        new(Direction.Down, way.Route.To, way.Route.From, way.Period),
                    ]
            )
            .Where(transfer => wanted.Contains((transfer.Direction, transfer.Period)));
    }

    /// <summary>Of a parent that is bid period by period, the one of the same time counts; else its first.</summary>
    /// <returns>For each bid, the index of the one that it is linked to, if that is among them.</returns>
    public int?[] Parents()
    {
        var byId = Bids.Index().ToLookup(bid => bid.Item.Id);
        return
        [
            .. Bids.Select(bid =>
                bid.LinkedTo is null
                    ? null
                    : byId[bid.LinkedTo]
                        .OrderByDescending(other =>
                            other.Item.Parts.Any(part => part.Place.Period == bid.Parts[0].Place.Period)
                        )
                        .Select(other => (int?)other.Index)
                        .FirstOrDefault()
            ),
        ];
    }

    /// <summary>The problems of the periods that no block or link joins, each with the indexes of its bids.</summary>
    public List<(AllocationProblem Problem, int[] Bids)> Split()
    {
        int[] groups = [.. Enumerable.Range(0, Periods.Count)];
        foreach (var (bid, parent) in Bids.Zip(Parents()))
        {
            foreach (var part in parent is { } index ? bid.Parts.Append(Bids[index].Parts[0]) : bid.Parts)
                groups.AsSpan().Replace(groups[part.Place.Period], groups[bid.Parts[0].Place.Period]);
        }

        var (bids, demands, corridors) = (
            Bids.Index().ToLookup(bid => groups[bid.Item.Parts[0].Place.Period]),
            Demands.ToLookup(demand => groups[demand.Key.Period]),
            Corridors.ToLookup(way => groups[way.Key.Period])
        );
        return
        [
            .. groups
                .Distinct()
                .Where(group => bids.Contains(group) || demands.Contains(group))
                .Select(group =>
                    (
                        this with
                        {
                            Demands = demands[group].ToDictionary(),
                            Bids = [.. bids[group].Select(bid => bid.Item)],
                            Corridors = corridors[group].ToDictionary(),
                        },
                        bids[group].Select(bid => bid.Index).ToArray()
                    )
                ),
        ];
    }

    /// <summary>What the accepted bids cost, and what the capacity would have been worth to the energy market.</summary>
    public decimal CostOf(Allocation allocation) =>
        Bids.Zip(allocation.Ratios)
            .Sum(bid => bid.First.Parts.Sum(part => bid.Second * part.Mw * part.Price * HoursOf(part.Place.Period)))
        + allocation.Transfers.Sum(moved =>
            moved.Value.Mw * Corridors[(moved.Key.Route, moved.Key.Period)].Forecast * HoursOf(moved.Key.Period)
        );

    public decimal UnmetOf(Allocation allocation) =>
        allocation.Unmet.Sum(unmet => unmet.Value * HoursOf(unmet.Key.Period));
}

public readonly record struct Moved(decimal Exchanged, decimal Shared)
{
    public decimal Mw => Exchanged + Shared;
}

/// <param name="Ratios">For each bid, how much of it is accepted.</param>
/// <param name="Gap">How much cheaper, as a fraction, an allocation might be at most.</param>
/// <param name="RanOutOfTime">Whether the search stopped short of its proof.</param>
public sealed record Allocation(
    IReadOnlyList<decimal> Ratios,
    IReadOnlyDictionary<Transfer, Moved> Transfers,
    IReadOnlyDictionary<Place, decimal> Unmet,
    decimal Gap,
    bool RanOutOfTime
);

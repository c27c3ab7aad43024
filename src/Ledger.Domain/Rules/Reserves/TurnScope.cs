using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>A route between the areas of a turn.</summary>
/// <param name="Limited">The limits of these recorded routes hold for it: its own, and those of its zones.</param>
internal sealed record TurnRoute(Route Route, IReadOnlyList<Route> Limited);

/// <summary>Picks the demands, bids and routes that one turn of the allocation serves.</summary>
internal sealed class TurnScope
{
    private readonly ReserveZones _zones;
    private readonly List<Area> _named;

    /// <param name="bids">They are all bids of the day that are not left out.</param>
    public TurnScope(
        SettlementDayContext context,
        AllocationOrder order,
        AllocationTurn turn,
        IEnumerable<ReserveBid> bids
    )
    {
        _zones = new(context);
        Demands =
        [
            .. context
                .Inputs.KeysOf(SeriesKind.ReserveDemand, turn.Product)
                .Where(key => order.Serves(turn, key.Area!.Value)),
        ];
        Bids = [.. bids.Where(bid => bid.Product == turn.Product && order.Serves(turn, bid.Area))];
        _named = [.. Demands.Select(key => key.Area!.Value).Union(Bids.Select(bid => bid.Area))];
        Routes =
        [
            .. AllocationLimit
                .Routes(context.Inputs)
                .Where(limited => limited.Areas().All(side => order.Serves(turn, side) || NamedIn(side).Count > 0))
                .GroupBy(limited => new Route(StandIn(limited.From), StandIn(limited.To)))
                .Where(same => same.Key.From != same.Key.To)
                .Select(same => new TurnRoute(same.Key, [.. same])),
        ];
    }

    public List<SeriesKey> Demands { get; }

    public List<ReserveBid> Bids { get; }

    public List<TurnRoute> Routes { get; }

    /// <summary>Gives each zone for which the turn has several names, with those names.</summary>
    public IEnumerable<IGrouping<Area, Area>> SplitZones() =>
        _named
            .Union(Routes.SelectMany(route => route.Route.Areas()))
            .Order()
            .GroupBy(_zones.ZoneOf)
            .Where(zone => zone.Count() > 1);

    /// <summary>A zone's limit holds for its area, if the demands and bids name only that one.</summary>
    private Area StandIn(Area side) => NamedIn(side) is [var only] ? only : side;

    private List<Area> NamedIn(Area zone) => _named.FindAll(area => _zones.ZoneOf(area) == zone);
}

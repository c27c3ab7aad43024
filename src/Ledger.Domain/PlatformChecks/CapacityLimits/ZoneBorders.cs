using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.CapacityLimits;

/// <summary>
/// Relates the borders of bidding zones, for which capacity is given (Netting, Art. 4(2)), to the borders of their
/// areas, over which netting runs.
/// </summary>
public sealed class ZoneBorders
{
    private readonly ZoneAreas _zones;
    private readonly ILookup<Route, Route> _behind;
    private readonly HashSet<Area> _netted;

    public ZoneBorders(SettlementDayContext context)
    {
        _zones = new(context);
        var inputs = context.Inputs;
        var known = inputs
            .Reference.BordersOn(context.Day.Date)
            .Select(listed => listed.Border)
            .Union(context.Flows.Borders(Product.Netting))
            .Union(inputs.KeysOf(SeriesKind.Capacity).Select(key => key.Route!.Value.Border))
            .Where(border => !_zones.IsZone(border.A) && !_zones.IsZone(border.B));
        _behind = known
            .SelectMany(border => border.Routes())
            .SelectMany(_zones.ZoneRoutesOf, (route, zoneRoute) => (route, zoneRoute))
            .ToLookup(pair => pair.zoneRoute, pair => pair.route);
        _netted =
        [
            .. inputs
                .KeysOf(SeriesKind.Demand, Product.Afrr)
                .Concat(inputs.KeysOf(SeriesKind.Flow, Product.Netting))
                .SelectMany(key => key.Areas),
        ];
    }

    /// <summary>
    /// Gives the areas that a name stands for in netting. A zone with a demand or a netting flow of its own is netted
    /// as one area.
    /// </summary>
    public IEnumerable<Area> NettedAreasOf(Area area) => StandsForAreas(area) ? _zones.AreasOf(area) : [area];

    /// <summary>Gives the routes over which netting runs, for a route that may name a zone.</summary>
    public List<Route> NettedRoutesOf(Route route)
    {
        if (!route.Areas().Any(StandsForAreas) || !_behind.Contains(route))
            return [route];
        return
        [
            .. _behind[route]
                .Select(inner => new Route(End(route.From, inner.From), End(route.To, inner.To)))
                .Distinct(),
        ];

        Area End(Area named, Area inner) => StandsForAreas(named) ? inner : named;
    }

    /// <inheritdoc cref="ZoneAreas.ZoneRoutesOf"/>
    public List<Route> ZoneRoutesOf(Route route) => _zones.ZoneRoutesOf(route);

    /// <inheritdoc cref="ZoneAreas.WithZone"/>
    public Area[] WithZone(Area area) => _zones.WithZone(area);

    /// <summary>
    /// Gives the routes whose flows and allocations lie wholly on a route. Those are the route itself, its areas' routes
    /// if it names a zone, and a zone's route that has no other way to go.
    /// </summary>
    public List<Route> LyingOn(Route route) =>
        [route, .. _behind[route], .. ZoneRoutesOf(route).Where(zoneRoute => _behind[zoneRoute].Count() == 1)];

    private bool StandsForAreas(Area area) => _zones.IsZone(area) && !_netted.Contains(area);
}

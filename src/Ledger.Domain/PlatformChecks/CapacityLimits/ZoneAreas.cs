using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.CapacityLimits;

/// <summary>
/// Tells which areas a bidding zone stands for, where a value is recorded for the zone. Under version 1 of the rules,
/// a zone is an area like any other, and stands for none.
/// </summary>
public sealed class ZoneAreas
{
    private readonly Dictionary<Area, Area> _zones;
    private readonly ILookup<Area, Area> _areas;

    public ZoneAreas(SettlementDayContext context)
    {
        var registered = context.Applies(RuleChange.ZonesHoldForAreas)
            ? context.Inputs.Reference.AreasOn(context.Day.Date)
            : [];
        _zones = registered
            .Where(area => area.Zone is not null && area.Zone != area.Area)
            .ToDictionary(area => area.Area, area => area.Zone!.Value);
        _areas = _zones.ToLookup(pair => pair.Value, pair => pair.Key);
    }

    /// <summary>Gives the zone that an area lies in, or null if it is its own.</summary>
    public Area? ZoneOf(Area area) => _zones.TryGetValue(area, out var zone) ? zone : null;

    public IEnumerable<Area> AreasOf(Area zone) => _areas[zone];

    public bool IsZone(Area area) => _areas.Contains(area);

    /// <summary>Gives an area and, if it lies in one, its zone.</summary>
    public Area[] WithZone(Area area) => ZoneOf(area) is { } zone ? [area, zone] : [area];

    /// <summary>Gives the other names of a route, with the zone in place of one end or of both.</summary>
    public List<Route> ZoneRoutesOf(Route route)
    {
        if (WithZone(route.From).Intersect(WithZone(route.To)).Any())
            return [];
        return
        [
            .. from start in WithZone(route.From)
            from end in WithZone(route.To)
            where new Route(start, end) != route
            select new Route(start, end),
        ];
    }
}

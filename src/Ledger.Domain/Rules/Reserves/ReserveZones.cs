using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>
/// Tells what a bidding zone's inputs mean for its areas, since capacity is allocated on the borders of zones
/// (Allocation, Art. 6(2)). Before <see cref="RuleChange.ZonesHoldForAreas"/>, each area is a zone of its own.
/// </summary>
public sealed class ReserveZones(SettlementDayContext context)
{
    private readonly Dictionary<Area, Area> _zones = [];

    public Area ZoneOf(Area area)
    {
        if (!context.Applies(RuleChange.ZonesHoldForAreas))
            return area;
        if (!_zones.TryGetValue(area, out var zone))
            _zones[area] = zone = context.Inputs.Reference.AreaOn(context.Day.Date, area)?.Zone ?? area;
        return zone;
    }

    /// <summary>Tells whether each side of <paramref name="recorded"/> is that of the route, or its zone.</summary>
    public bool Covers(Route recorded, Route route) =>
        Covers(recorded.From, route.From) && Covers(recorded.To, route.To);

    /// <summary>Tells whether one of two routes covers the other, so that they use the same capacity.</summary>
    public bool Overlap(Route one, Route other) => Covers(one, other) || Covers(other, one);

    /// <summary>Tells whether two routes lead from the same zone to the same other zone.</summary>
    public bool AreParallel(Route one, Route other) =>
        ZoneOf(one.From) == ZoneOf(other.From)
        && ZoneOf(one.To) == ZoneOf(other.To)
        && ZoneOf(one.From) != ZoneOf(one.To);

    /// <summary>Tells whether an application names the area or its zone.</summary>
    public bool IsIn(Application application, Area area) => application.Has(area) || application.Has(ZoneOf(area));

    /// <summary>Tells whether an application has each side of a route, or an area of that side.</summary>
    public bool Spans(Application application, Route route) =>
        route.Areas().All(side => IsIn(application, side) || application.Areas.Any(area => Covers(side, area)));

    private bool Covers(Area recorded, Area area) => recorded == area || recorded == ZoneOf(area);
}

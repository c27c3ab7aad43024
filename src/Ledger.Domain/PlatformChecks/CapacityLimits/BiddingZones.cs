using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.CapacityLimits;

/// <summary>
/// Tells which borders lie inside a bidding zone, where netting needs no cross-zonal capacity (Netting, Art. 4(1)).
/// </summary>
public sealed class BiddingZones(SettlementDayContext context)
{
    public Area ZoneOf(Area area) => context.Register.ZoneOf(area) ?? area;

    public bool IsInsideZone(Border border) => ZoneOf(border.A) == ZoneOf(border.B);

    /// <summary>Gives all borders of the register, between zones and inside them.</summary>
    public IEnumerable<Border> ListedBorders() =>
        context.Inputs.Reference.BordersOn(context.Day.Date).Select(listed => listed.Border);

    /// <summary>Gives the borders inside a zone that are listed, implied, adjusted or netted over.</summary>
    public List<Border> InnerBorders()
    {
        var listed = ListedBorders().Where(IsInsideZone).ToList();
        var used = context
            .Inputs.CapacityAdjustments.Select(adjustment => adjustment.Route.Border)
            .Concat(context.Flows.Borders(Product.Netting));
        return [.. listed.Union(ImpliedBorders(listed)).Union(used.Where(IsInsideZone))];
    }

    /// <summary>
    /// Choice: a zone that lists no inner border has one between any two of its areas that have a TSO.
    /// </summary>
    private IEnumerable<Border> ImpliedBorders(List<Border> listed)
    {
        var areas = context
            .Inputs.Reference.AreasOn(context.Day.Date)
            .Where(area => area.Tso is not null)
            .Select(area => area.Area);
        return from zone in areas.GroupBy(ZoneOf)
            where !listed.Exists(border => ZoneOf(border.A) == zone.Key)
            from one in zone
            from other in zone
            where one != other
            select new Border(one, other);
    }
}

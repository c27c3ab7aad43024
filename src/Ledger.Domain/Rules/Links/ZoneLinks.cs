using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>
/// Finds the links where some values, or the link itself, name a bidding zone in place of one of its areas. Only a
/// zone without a TSO stands for its areas, since any other has borders of its own.
/// </summary>
/// <param name="recorded">These borders have metering, a schedule or FCP data.</param>
internal sealed class ZoneLinks(SettlementDayContext context, IReadOnlyList<Border> recorded)
{
    private DayRegister Register => context.Register;

    private HashSet<Border> BordersWithValues =>
        field ??= [
            .. context.Inputs.Keys(key => key.Kind == SeriesKind.Flow).Select(key => key.Route!.Value.Border),
            .. context.Inputs.ActivationParts.Select(part => part.Activation.Route.Border),
            .. recorded,
        ];

    public IEnumerable<LinkSite> Sites() =>
        recorded.SelectMany(border => LinksInside(border).DefaultIfEmpty(border)).Distinct().Order().Select(SiteOn);

    private LinkSite SiteOn(Border border)
    {
        var around = RoutesAround(border.Forward);
        var withValues = around.FindAll(route => BordersWithValues.Contains(route.Border));
        var isShared = withValues.ToLookup(route => LinksInside(route.Border).Exists(other => other != border));
        var site = new LinkSite(
            border,
            Register.LinkOn(border),
            border,
            [border.Forward, .. isShared[false]],
            [.. isShared[true].Select(route => route.Border)]
        );
        if (site.Link is not null)
            return site;

        // A link that is recorded for a zone holds for its areas, unless they have their own.
        foreach (var route in around)
        {
            if (Register.LinkOn(route.Border) is { } link)
                return site with { Link = MovedTo(border, link, route), RegisteredOn = route.Border };
        }
        return site;
    }

    /// <param name="forward">This route of the zone's link runs the same way as the border's forward route.</param>
    private static Link MovedTo(Border border, Link link, Route forward)
    {
        Area? reference = null;
        if (link.ReferenceArea is { } end)
            reference = end == forward.From ? border.A : border.B;
        return link with { Border = border, ReferenceArea = reference };
    }

    /// <summary>Gives the borders between TSOs that have a link, and for which the border of a zone stands.</summary>
    private List<Border> LinksInside(Border outer)
    {
        if (HasTsos(outer))
            return [];
        var candidates = Register.LinkOn(outer) is null
            ? Register.LinkBorders()
            : Register.LinkBorders().Union(recorded);
        return
        [
            .. candidates.Where(inner =>
                HasTsos(inner) && RoutesAround(inner.Forward).Exists(route => route.Border == outer)
            ),
        ];
    }

    /// <summary>Gives the route with a bidding zone in place of one end, or of both.</summary>
    private List<Route> RoutesAround(Route route) =>
        [
            .. from start in AreaAndZone(route.From)
            from end in AreaAndZone(route.To)
            where start != end && new Route(start, end) != route
            select new Route(start, end),
        ];

    private Area[] AreaAndZone(Area area) =>
        Register.ZoneOf(area) is { } zone && zone != area && Register.TsoOf(zone) is null ? [area, zone] : [area];

    private bool HasTsos(Border border) => Register.TsoOf(border.A) is not null && Register.TsoOf(border.B) is not null;
}

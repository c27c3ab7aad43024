using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>A border that has the values of a link, with that link and the borders of bidding zones around it.</summary>
/// <param name="Link">It is null if none is on record. It has this border, even if it was recorded for a zone.</param>
/// <param name="RegisteredOn">The link's row names this border.</param>
/// <param name="Forwards">
/// Values on these routes count along the border's forward route. The first is that route itself.
/// </param>
/// <param name="SharedBorders">These borders of zones hold further links, so a value on them fits none.</param>
public sealed record LinkSite(
    Border Border,
    Link? Link,
    Border RegisteredOn,
    IReadOnlyList<Route> Forwards,
    IReadOnlyList<Border> SharedBorders
)
{
    /// <summary>Gives a site for each border that has metering, a schedule or FCP data, in order.</summary>
    public static IEnumerable<LinkSite> All(SettlementDayContext context)
    {
        List<Border> recorded =
        [
            .. context.Inputs.Keys(IsOfLink).Select(key => key.Route!.Value.Border).Distinct().Order(),
        ];
        return context.Applies(RuleChange.ZonesHoldForAreas)
            ? new ZoneLinks(context, recorded).Sites()
            : recorded.Select(border => new LinkSite(
                border,
                context.Register.LinkOn(border),
                border,
                [border.Forward],
                []
            ));
    }

    /// <summary>Gives the routes on which a value may be recorded for one direction of the link.</summary>
    public IEnumerable<Route> RoutesAlong(Route route) =>
        route == Border.Forward ? Forwards : Forwards.Select(forward => forward.Reversed);

    /// <summary>Names each series in which the link's flow of a product may be recorded.</summary>
    public IEnumerable<SeriesKey> Sources(Product product) =>
        Forwards.SelectMany(forward => FlowBook.Sources(product, forward.Border));

    /// <summary>
    /// Joins what the routes along one direction have. Where two of them have different values, neither can be trusted.
    /// </summary>
    /// <param name="what">It names the values in the gap.</param>
    public Series Join(Route route, string what, Func<Route, Series> recordedOn)
    {
        var joined = recordedOn(route);
        foreach (var other in RoutesAlong(route).Skip(1))
        {
            var doubt = Reading.Doubt($"the {what} on {Border} is also given for {other.Border}, with another value");
            joined = Series.Combine(joined, recordedOn(other), (own, zonal) => Agreed(own, zonal, doubt));
        }
        return joined;
    }

    internal static bool IsOfLink(SeriesKey key) =>
        key.Kind == SeriesKind.Response
        || key.Kind == SeriesKind.Frequency
        || key.Product == Product.Metered
        || key.Product == Product.Scheduled;

    private static Reading? Agreed(Reading? own, Reading? zonal, Reading doubt)
    {
        if (own is not { } first || zonal is not { } second)
            return own ?? zonal;
        if (first.IsDoubt)
            return first;
        if (second.IsDoubt)
            return second;
        return first.Value == second.Value && first.Received == second.Received ? first : doubt;
    }
}

using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>
/// The areas and borders over which one day is netted. The algorithm names each by its place in these lists.
/// </summary>
internal sealed class NettingGrid
{
    private readonly HashSet<Border> _open;

    public NettingGrid(SettlementDayContext context, BorderLimits limits)
    {
        Demanding = [.. context.Inputs.KeysOf(SeriesKind.Demand, Product.Afrr).Select(key => key.Area!.Value)];
        var nettedOver = context.Flows.Borders(Product.Netting);

        // An area without a demand may still carry a transit.
        var withCapacity = limits.RoutesWithCapacity().SelectMany(route => route.Areas()).ToList();
        var reached = context.Applies(RuleChange.ZonesHoldForAreas) ? Demanding.Union(withCapacity) : Demanding;
        var zones = reached.Select(limits.Zones.ZoneOf).ToHashSet();
        var inner = limits.Zones.InnerBorders().Where(border => zones.Contains(limits.Zones.ZoneOf(border.A)));
        Areas =
        [
            .. Demanding
                .Union(withCapacity)
                .Union(nettedOver.Concat(inner).SelectMany(border => border.Forward.Areas()))
                .Order(),
        ];

        _open =
        [
            .. limits
                .Routes()
                .Where(route => Areas.Contains(route.From) && Areas.Contains(route.To))
                .Select(route => route.Border),
        ];
        Borders = [.. _open.Union(nettedOver).Order()];
        Graph = new(
            Areas.Count,
            [.. Borders.Select(border => new BorderEnds(Areas.IndexOf(border.A), Areas.IndexOf(border.B)))]
        );
    }

    /// <summary>Gets the areas that have an aFRR demand on record.</summary>
    public HashSet<Area> Demanding { get; }

    public List<Area> Areas { get; }

    /// <summary>Gets the open borders, and any others that the platform netted over.</summary>
    public List<Border> Borders { get; }

    public AreaGraph Graph { get; }

    /// <summary>Tells whether a border has a limit in either direction.</summary>
    public bool IsOpen(Border border) => _open.Contains(border);

    /// <summary>
    /// Names the routes of a set by their borders. A route outside the grid carries nothing, and is left out.
    /// </summary>
    public List<SetTerm> TermsOf(BorderSet set) =>
        [
            .. set
                .Routes.Where(route => Borders.Contains(route.Border))
                .Select(route => new SetTerm(Borders.IndexOf(route.Border), route == route.Border.Forward ? 1 : -1)),
        ];
}

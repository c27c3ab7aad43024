using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Domain.PlatformChecks.CapacityLimits;

/// <summary>
/// The capacity management function (Netting, Art. 4). Choice: a border between zones is closed unless it has a
/// capacity on record.
/// </summary>
/// <param name="withAdjustments">Pass false to see what the adjustments cost.</param>
public sealed class BorderLimits(SettlementDayContext context, bool withAdjustments = true)
{
    /// <summary>Art. 4(1): a border inside a bidding zone has this technical limit.</summary>
    private const long TechnicalMwMicros = 99_999 * Micros.One;

    /// <summary>These products have used the capacity before netting can.</summary>
    internal static readonly Product[] EarlierExchanges =
    [
        Product.Rr,
        Product.MfrrScheduled,
        Product.MfrrDirect,
        Product.Afrr,
        Product.Bilateral,
    ];

    private readonly ILookup<Border, ActivationPart> _activations = context.Inputs.ActivationParts.ToLookup(part =>
        part.Activation.Route.Border
    );

    public BiddingZones Zones { get; } = new(context);

    public ZoneBorders ZoneBorders { get; } = new(context);

    private DayInputs Inputs => context.Inputs;

    /// <summary>
    /// Gives the routes with a capacity on record, and both ways of each border inside a bidding zone.
    /// </summary>
    public List<Route> Routes() =>
        [.. RoutesWithCapacity().Union(Zones.InnerBorders().SelectMany(border => border.Routes())).Order()];

    /// <summary>Gives the routes that have a capacity on record, of their own or of their zones' border.</summary>
    public IEnumerable<Route> RoutesWithCapacity() => RecordedRoutes().SelectMany(ZoneBorders.NettedRoutesOf);

    /// <summary>
    /// Gives a route's limits through the day (Art. 4(1)-(3)). Inside a bidding zone, flows use up nothing.
    /// </summary>
    public List<Limit> OnRoute(Route route)
    {
        var terms = Zones.IsInsideZone(route.Border)
            ? new LimitTerms(Series.Constant(context.Day.Whole, new(TechnicalMwMicros)))
            : ZoneBorders
                .ZoneRoutesOf(route)
                .Where(zoneRoute => !CapacityMw(zoneRoute).IsEmpty)
                .Aggregate(TermsOf(CapacityMw(route), [route]), (own, zoneRoute) =>
                    own.Else(TermsOf(CapacityMw(zoneRoute), [zoneRoute]))
                );
        terms = terms with { Suspended = Suspended(route.From).Else(Suspended(route.To)) };
        if (withAdjustments)
            terms = terms with { Adjustment = AdjustmentMw([route, .. ZoneBorders.ZoneRoutesOf(route)]) };
        return terms.During(context.Day);
    }

    /// <summary>
    /// Gives the limits on sets of borders. A set whose routes change during the day comes once for each group of
    /// routes.
    /// </summary>
    public List<BorderSet> Sets() =>
        [
            .. Inputs
                .BorderSetRoutes.GroupBy(member => member.SetId)
                .SelectMany(set =>
                    StatesOf([.. set])
                        .GroupBy(state => string.Join(' ', state.Routes), (_, same) => SetOf(set.Key, [.. same]))
                ),
            .. ZoneSets(),
        ];

    /// <summary>Gives a series that has a value while the area, or its bidding zone, takes no part (Art. 7).</summary>
    public Series Suspended(Area area) =>
        Lowest(
            Inputs
                .Suspensions.Where(suspension => ZoneBorders.WithZone(area).Contains(suspension.Area))
                .Select(suspension => Series.Constant(suspension.Interval, default))
        );

    private IEnumerable<Route> RecordedRoutes() => Inputs.KeysOf(SeriesKind.Capacity).Select(key => key.Route!.Value);

    private Series CapacityMw(Route route) => Inputs[new(SeriesKind.Capacity, Route: route)];

    /// <summary>Art. 4(2): the allocations and flows on some routes change their initial capacity.</summary>
    private LimitTerms TermsOf(Series initialMw, IEnumerable<Route> routes)
    {
        var all = routes.SelectMany(ZoneBorders.LyingOn).Distinct().ToList();
        var allocations = Inputs.KeysOf(SeriesKind.Allocated).Where(key => all.Contains(key.Route!.Value));
        return new(initialMw)
        {
            Allocated = Series.Sum(allocations.Select(key => FirmCapacity.OfAllocation(context, key))),
            Used = Series.Sum(all.Select(UsedMw)),
        };
    }

    /// <summary>The capacity or adjustment of a zones' border limits the sum over all its areas' borders.</summary>
    private IEnumerable<BorderSet> ZoneSets()
    {
        var adjusted = withAdjustments ? Inputs.CapacityAdjustments.Select(adjustment => adjustment.Route) : [];
        foreach (var zoneRoute in RecordedRoutes().Union(adjusted).Order())
        {
            if (ZoneBorders.NettedRoutesOf(zoneRoute) is not { Count: > 1 } routes)
                continue;
            var adjustmentMw = withAdjustments ? AdjustmentMw([zoneRoute]) : Series.Empty;
            var initialMw = CapacityMw(zoneRoute).Else(adjustmentMw.Select(static _ => new Reading(TechnicalMwMicros)));
            var terms = TermsOf(initialMw, [zoneRoute]) with { Adjustment = adjustmentMw };
            yield return new(zoneRoute.ToString(), [.. routes.Order()], terms.During(context.Day));
        }
    }

    private Series AdjustmentMw(List<Route> routes) =>
        Lowest(
            Inputs
                .CapacityAdjustments.Where(adjustment => routes.Contains(adjustment.Route))
                .Select(adjustment => Series.Constant(adjustment.Interval, new(adjustment.LimitMwMicros)))
        );

    private Series UsedMw(Route route)
    {
        var flows = EarlierExchanges.Select(product =>
            context.Undoubted(context.Flows.Net(product, route), context.Day.Whole)
        );
        var activations = _activations[route.Border]
            .Select(part =>
                Series.Constant(part.Quarter, part.Activation.Route == route ? part.Mw : part.Mw.Negated())
            );
        return Series.Sum(flows.Concat(activations));
    }

    /// <summary>
    /// Cuts the day wherever a set's routes or its limit change. Of several limits for one time, the lowest holds.
    /// </summary>
    private IEnumerable<SetState> StatesOf(List<BorderSetRoute> set)
    {
        foreach (var interval in context.Day.Whole.CutBy(set.Select(member => member.Interval)))
        {
            var members = set.FindAll(member => member.Interval.Overlaps(interval));
            if (members.Count == 0)
                continue;
            var limit = Series.Constant(interval, new(members.Min(member => member.LimitMwMicros)));
            yield return new([.. members.Select(member => member.Route).Distinct().Order()], limit);
        }
    }

    /// <summary>
    /// A set's limit is an initial capacity. Allocations and flows on its routes change it as they change a border's.
    /// </summary>
    private BorderSet SetOf(string id, List<SetState> states)
    {
        var routes = states[0].Routes;
        var terms = TermsOf(Series.Sum(states.Select(state => state.LimitMw)), routes);
        return new(id, [.. routes.SelectMany(ZoneBorders.NettedRoutesOf).Distinct()], terms.During(context.Day));
    }

    private static Series Lowest(IEnumerable<Series> limits) =>
        limits.Aggregate(Series.Empty, (lowest, next) =>
            Series.Combine(lowest, next, static (a, b) => a is null || b?.Numerator < a?.Numerator ? b : a)
        );

    private sealed record SetState(List<Route> Routes, Series LimitMw);
}

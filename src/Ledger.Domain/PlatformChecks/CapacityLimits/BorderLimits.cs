using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Domain.PlatformChecks.CapacityLimits;

/// <summary>What may be netted one way over a border, or over a set of them, and each term of that. In millionths of a MW.</summary>
/// <param name="Used">The net flow of balancing energy and of other processes.</param>
/// <param name="Adjustment">The lowest limit that a TSO has asked for.</param>
public readonly record struct Limit(
    DayInterval Interval,
    long Initial,
    long Allocated,
    long Used,
    long? Adjustment,
    bool IsSuspended
)
{
    public long Mw => IsSuspended ? 0 : Math.Max(0, Math.Min(Initial + Allocated - Used, Adjustment ?? long.MaxValue));
}

/// <summary>A limit on the sum of the net flows along some routes.</summary>
public sealed record BorderSet(string Id, IReadOnlyList<Route> Routes, IReadOnlyList<Limit> Limits);

/// <summary>The capacity management function (Netting, Art. 4). Choice: a zone border without a recorded capacity is closed.</summary>
/// <param name="withAdjustments">False to see what the adjustments cost.</param>
public sealed class BorderLimits(SettlementDayContext context, bool withAdjustments = true)
{
    /// <summary>Art. 4(1).</summary>
    private const long TechnicalMw = 99_999 * Micros.One;

    private static readonly Product[] Exchanges =
    [
        Product.Rr,
        Product.MfrrScheduled,
        Product.MfrrDirect,
        Product.Afrr,
        Product.Bilateral,
    ];

    private readonly ILookup<Border, ActivationPart> _activations = DirectActivation
        .PartsOf(context.Inputs)
        .ToLookup(part => part.Activation.Route.Border);

    /// <summary>Those with a capacity on record, and both ways of each border inside a bidding zone.</summary>
    public List<Route> Routes() =>
        [
            .. context
                .Inputs.KeysOf(SeriesKind.Capacity)
                .Select(key => key.Route!.Value)
                .Concat(InnerBorders().SelectMany(border => (Route[])[border.Forward, border.Backward]))
                .Distinct()
                .Order(),
        ];

    /// <summary>Those listed, adjusted or netted over. Choice: a zone that lists none has a border between any two of its areas.</summary>
    public List<Border> InnerBorders()
    {
        var listed = ListedBorders().Where(IsInsideZone).ToList();
        var implied =
            from zone in context
                .Inputs.Reference.On(context.Day.Date, FactTables.Areas)
                .Where(row => row.Find("tso") is not null)
                .Select(row => new Area(row["area"]))
                .GroupBy(ZoneOf)
            where !listed.Exists(border => ZoneOf(border.A) == zone.Key)
            from one in zone
            from other in zone
            where one != other
            select new Route(one, other).Border;
        var named = context
            .Inputs.Rows(FactTables.CapacityAdjustments)
            .Select(row => FactTables.RouteOf(row).Border)
            .Concat(context.Flows.Borders(Product.Netting));
        return [.. listed.Union(implied).Union(named.Where(IsInsideZone))];
    }

    public Area ZoneOf(Area area) => context.Register.ZoneOf(area) ?? area;

    public IEnumerable<Border> ListedBorders() =>
        context
            .Inputs.Reference.On(context.Day.Date, FactTables.Borders)
            .Select(row => new Border(new(row["area_a"]), new(row["area_b"])));

    /// <summary>Art. 4(1)-(3). Inside a bidding zone only adjustments lower the limit.</summary>
    public List<Limit> Of(Route route)
    {
        var adjustments = Lowest(
            withAdjustments
                ? context.Inputs.Rows(FactTables.CapacityAdjustments).Where(row => FactTables.RouteOf(row) == route)
                : [],
            "limit_mw"
        );
        var suspended = Suspended(route.From).Else(Suspended(route.To));
        return IsInsideZone(route.Border)
            ? Walk(
                Series.Constant(context.Day.Whole, new(TechnicalMw)),
                Series.Empty,
                Series.Empty,
                adjustments,
                suspended
            )
            : Walk(
                context.Inputs[new(SeriesKind.Capacity, Route: route)],
                Curtailment.Firm(context.Inputs, route),
                Used(route),
                adjustments,
                suspended
            );
    }

    /// <summary>A set's limit is an initial capacity, with the same further terms as a border's.</summary>
    public List<BorderSet> Sets() =>
        [
            .. from set in context.Inputs.Rows(FactTables.BorderSets).GroupBy(row => row["id"])
            from piece in context.Day.Whole.CutBy(set.Select(During))
            let rows = set.Where(row => During(row).Overlaps(piece)).ToList()
            where rows.Count > 0
            let routes = rows.Select(FactTables.RouteOf).Distinct().Order().ToList()
            group (Routes: routes, Mw: Lowest(rows, "set_limit_mw").Clip(piece)) by (
                set.Key,
                string.Join(' ', routes)
            ) into same
            let routes = same.First().Routes
            select new BorderSet(
                same.Key.Key,
                routes,
                Walk(
                    Series.Sum(same.Select(piece => piece.Mw)),
                    Series.Sum(routes.Select(route => Curtailment.Firm(context.Inputs, route))),
                    Series.Sum(routes.Select(Used)),
                    Series.Empty,
                    Series.Empty
                )
            ),
        ];

    /// <summary>Has a value while the area takes no part (Art. 7).</summary>
    public Series Suspended(Area area) =>
        Lowest(context.Inputs.Rows(FactTables.Suspensions).Where(row => row["area"] == area.Code), "");

    private bool IsInsideZone(Border border) => ZoneOf(border.A) == ZoneOf(border.B);

    private Series Used(Route route) =>
        Series.Sum(
            Exchanges
                .Select(product => context.Undoubted(context.Flows.Net(product, route), context.Day.Whole))
                .Concat(
                    _activations[route.Border]
                        .Select(part =>
                            Series.Constant(part.Quarter, part.Activation.Route == route ? part.Mw : part.Mw.Negated())
                        )
                )
        );

    private DayInterval During(Cells row) => context.Day.Clip(FactTables.GivenInterval(row));

    private Series Lowest(IEnumerable<Cells> rows, string column) =>
        rows.Aggregate(Series.Empty, (lowest, row) =>
            Series.Combine(lowest, Series.Constant(During(row), new(row.MicrosOf(column) ?? 0)), static (a, b) =>
                a is null || b?.Numerator < a?.Numerator ? b : a
            )
        );

    private List<Limit> Walk(params Series[] terms)
    {
        var cursors = Array.ConvertAll(terms, term => term.From(0));
        List<Limit> limits = [];
        for (int at = 0, until; at < context.Day.Seconds; at = until)
        {
            until = context.Day.Seconds;
            if (cursors[0].Read(at, ref until) is not { } initial)
                continue;
            var (allocated, used, adjustment, suspended) = (
                cursors[1].Read(at, ref until),
                cursors[2].Read(at, ref until),
                cursors[3].Read(at, ref until),
                cursors[4].Read(at, ref until)
            );
            if (used is not { IsDoubt: true })
                limits.Add(
                    new(
                        new(at, until),
                        initial.ToMicros(),
                        allocated?.ToMicros() ?? 0,
                        used?.ToMicros() ?? 0,
                        adjustment?.Numerator,
                        suspended is not null
                    )
                );
        }
        return limits;
    }
}

using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>The optimum for a stretch in which no input changes.</summary>
/// <param name="TakesPart">Whether each area has a demand and is not suspended.</param>
/// <param name="Recorded">Each area's net import over the platform's flows, if it gave any.</param>
public sealed record NettedCycle(
    DayInterval Interval,
    NettingProblem Problem,
    bool[] TakesPart,
    long[] Flows,
    long[] Corrections,
    long[]? Recorded
)
{
    /// <summary>Platforms round their flows.</summary>
    public const long ToleranceMw = Micros.One / 100;

    /// <summary>An input that the platform evidently had, and that is not on record. The cycle cannot be checked without it.</summary>
    public string? Gap { get; init; }

    public bool Differs => Enumerable.Range(0, Corrections.Length).Any(DiffersIn);

    public bool DiffersIn(int area) =>
        Recorded is not null && Math.Abs(Recorded[area] - Corrections[area]) > ToleranceMw;
}

/// <summary>One day's inputs to the netting algorithm, cycle by cycle (Netting, Art. 13(1)).</summary>
public sealed class NettingDay
{
    private readonly SettlementDayContext _context;
    private readonly AreaGraph _grid;
    private readonly Series[] _demands;
    private readonly Series[] _suspended;
    private readonly Series[] _limits;
    private readonly Series[] _recorded;
    private readonly List<(SetLimit Set, Series Mw)> _sets;
    private readonly List<bool[]> _regions;

    public NettingDay(SettlementDayContext context, bool withRegions = true, bool withAdjustments = true)
    {
        _context = context;
        var limits = new BorderLimits(context, withAdjustments);
        List<Area> demanding =
        [
            .. context.Inputs.KeysOf(SeriesKind.Demand, Product.Afrr).Select(key => key.Area!.Value).Distinct(),
        ];
        var platforms = context.Flows.Borders(Product.Netting);
        var zones = demanding.Select(limits.ZoneOf).ToHashSet();
        List<Area> areas =
        [
            .. demanding
                .Concat(context.Inputs.KeysOf(SeriesKind.Capacity).SelectMany(key => key.Areas))
                .Concat(
                    platforms
                        .Concat(limits.InnerBorders().Where(border => zones.Contains(limits.ZoneOf(border.A))))
                        .SelectMany(border => (Area[])[border.A, border.B])
                )
                .Distinct()
                .Order(),
        ];
        var open = limits
            .Routes()
            .Where(route => areas.Contains(route.From) && areas.Contains(route.To))
            .Select(route => route.Border)
            .ToHashSet();
        List<Border> borders = [.. open.Union(platforms).Order()];
        foreach (
            var closed in limits
                .ListedBorders()
                .Where(border => demanding.Contains(border.A) && demanding.Contains(border.B) && !open.Contains(border))
        )
            context.Notices.Add($"{closed} has no capacity on record, so nothing is netted over it", context.Day.Whole);

        (Areas, Borders) = (areas, borders);
        _grid = new(areas.Count, [.. borders.Select(border => (areas.IndexOf(border.A), areas.IndexOf(border.B)))]);
        _suspended = [.. areas.Select(limits.Suspended)];
        _demands =
        [
            .. areas.Zip(_suspended, (area, suspension) =>
                Series.Combine(DemandOf(area), suspension, static (demand, suspended) =>
                    suspended is null ? demand : null
                )
            ),
        ];
        _limits =
        [
            .. borders
                .SelectMany(border => (Route[])[border.Forward, border.Backward])
                .Select(route => SeriesOf(open.Contains(route.Border) ? limits.Of(route) : [])),
        ];
        var demanded = Series.Sum(_demands.Select(demand => demand.Select(static _ => default(Reading))));
        foreach (var (index, limit) in _limits.Index().Where(limit => !limit.Item.IsEmpty))
        {
            foreach (var hole in demanded.Intervals.SelectMany(limit.Holes))
                context.Notices.Add($"{RouteOf(index)} has no capacity on record, so nothing is netted that way", hole);
        }

        _recorded =
        [
            .. borders.Select(border =>
                context.Undoubted(context.Flows.Net(Product.Netting, border.Forward), context.Day.Whole)
            ),
        ];
        _sets = limits
            .Sets()
            .ConvertAll(set =>
                (
                    new SetLimit(
                        [
                            .. set
                                .Routes.Select(route =>
                                    (Border: borders.IndexOf(route.Border), route == route.Border.Forward ? 1 : -1)
                                )
                                .Where(term => term.Border >= 0),
                        ],
                        0
                    ),
                    SeriesOf(set.Limits)
                )
            );
        _regions =
            withRegions && demanding.Count > 0
                ?
                [
                    .. OptimisationRegions
                        .Of(context)
                        .Select(region => areas.ConvertAll(region.Contains).ToArray())
                        .Where(members => members.Count(true) > 1),
                ]
                : [];
    }

    public IReadOnlyList<Area> Areas { get; }

    public IReadOnlyList<Border> Borders { get; }

    /// <summary>The cycles of a quarter-hour in which some area takes part. Quarter-hours may be solved side by side.</summary>
    public List<NettedCycle> Solve(DayInterval quarter, Func<NettingProblem, long[]> withSets) =>
        Problems(quarter)
            .ConvertAll(cycle =>
                cycle.Problem.Solve(_regions, withSets) is var flows
                    ? cycle with
                    {
                        Flows = flows,
                        Corrections = _grid.Corrections(flows),
                    }
                    : cycle
            );

    /// <summary>The same cycles, unsolved.</summary>
    public List<NettedCycle> Problems(DayInterval quarter)
    {
        var (demands, limits, recorded, sets) = (
            From(_demands),
            From(_limits),
            From(_recorded),
            From([.. _sets.Select(set => set.Mw)])
        );
        List<NettedCycle> cycles = [];
        for (int at = quarter.Start, until; at < quarter.End; at = until)
        {
            until = quarter.End;
            var (demand, limit, flow, set) = (
                Read(demands, at, ref until),
                Read(limits, at, ref until),
                Read(recorded, at, ref until),
                Read(sets, at, ref until)
            );
            if (Array.TrueForAll(demand, mw => mw is null))
                continue;
            var problem = new NettingProblem(
                _grid,
                OrZero(demand),
                [.. Borders.Select((_, border) => limit[2 * border] ?? 0)],
                [.. Borders.Select((_, border) => limit[2 * border + 1] ?? 0)],
                [
                    .. _sets
                        .Zip(set)
                        .Where(pair => pair.Second is not null)
                        .Select(pair => pair.First.Set with { Mw = pair.Second!.Value }),
                ]
            );
            var imports = Array.Exists(flow, mw => mw is not null) ? _grid.Corrections(OrZero(flow)) : null;
            cycles.Add(
                new(new(at, until), problem, Array.ConvertAll(demand, mw => mw is not null), [], [], imports)
                {
                    Gap = imports is null ? null : Missing(at, demand, imports, limit, flow),
                }
            );
        }

        return cycles;

        Cursor[] From(Series[] all) => Array.ConvertAll(all, series => series.From(quarter.Start));

        static long[] OrZero(long?[] values) => Array.ConvertAll(values, mw => mw ?? 0);
    }

    private string? Missing(int at, long?[] demands, long[] imports, long?[] limits, long?[] flows)
    {
        for (var area = 0; area < demands.Length; area++)
        {
            if (
                demands[area] is null
                && Math.Abs(imports[area]) > NettedCycle.ToleranceMw
                && _suspended[area].At(at) is null
            )
                return $"{Areas[area]} was netted, but has no demand on record";
        }

        for (var route = 0; route < limits.Length; route++)
        {
            if (limits[route] is null && flows[route / 2] * (route % 2 == 0 ? 1 : -1) > NettedCycle.ToleranceMw)
                return $"{RouteOf(route)} was netted over, but has no capacity on record";
        }

        return null;
    }

    private Route RouteOf(int index) => index % 2 == 0 ? Borders[index / 2].Forward : Borders[index / 2].Backward;

    private static long?[] Read(Cursor[] cursors, int at, ref int until)
    {
        var values = new long?[cursors.Length];
        for (var index = 0; index < cursors.Length; index++)
            values[index] = cursors[index].Read(at, ref until)?.ToMicros();
        return values;
    }

    private static Series SeriesOf(IReadOnlyList<Limit> limits) =>
        Series.Of(limits.Select(limit => (limit.Interval, limit.Mw)));

    private Series DemandOf(Area area)
    {
        var demand = Series.Sum(
            _context
                .Inputs.KeysOf(SeriesKind.Demand, Product.Afrr)
                .Where(key => key.Area == area)
                .Select(key => _context.Inputs[key])
        );
        foreach (var hole in demand.IsEmpty ? [] : demand.Holes(new(demand.Steps[0].Start, demand.Steps[^1].End)))
            _context.Notices.Add($"the demand of {area} has a hole, in which it is not netted", hole);
        return demand;
    }
}

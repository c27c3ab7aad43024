using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>One day's inputs to the netting algorithm, cycle by cycle (Netting, Art. 13(1)).</summary>
public sealed class NettingDay
{
    private readonly SettlementDayContext _context;
    private readonly NettingGrid _grid;
    private readonly List<bool[]> _regions = [];

    // These have one series for each area.
    private readonly Series[] _demandMw;
    private readonly Series[] _suspended;

    // These have one series for each border.
    private readonly Series[] _forwardMw;
    private readonly Series[] _backwardMw;
    private readonly Series[] _recordedMw;

    /// <summary>It has a value while a cycle cannot be checked, whose label says why.</summary>
    private readonly Series _doubts;

    // These have one element for each set of borders.
    private readonly List<SetTerm>[] _setTerms;
    private readonly Series[] _setMw;

    /// <param name="withRegions">Pass false to see what the optimisation regions cost.</param>
    /// <param name="withAdjustments">Pass false to see what the capacity adjustments cost.</param>
    public NettingDay(SettlementDayContext context, bool withRegions = true, bool withAdjustments = true)
    {
        var limits = new BorderLimits(context, withAdjustments);
        (_context, _grid) = (context, new(context, limits));

        _suspended = [.. Areas.Select(limits.Suspended)];
        _demandMw = [.. Areas.Zip(_suspended, DemandMw)];
        _forwardMw = [.. Borders.Select(border => LimitMw(border.Forward))];
        _backwardMw = [.. Borders.Select(border => LimitMw(border.Backward))];
        _recordedMw =
        [
            .. Borders.Select(border =>
                context.Undoubted(context.Flows.Net(Product.Netting, border.Forward), context.Day.Whole)
            ),
        ];

        _doubts = Series.Sum([.. TwoWayFlows(), .. DemandsOfZoneAndArea(limits.ZoneBorders)]);

        var sets = limits.Sets();
        _setTerms = [.. sets.Select(_grid.TermsOf)];
        _setMw = [.. sets.Select(set => ToSeries(set.Limits))];
        if (withRegions && _grid.Demanding.Count > 0)
        {
            var regions = OptimisationRegions
                .InOrder(context, limits.ZoneBorders)
                .Select(region => Areas.Select(region.Contains).ToArray());
            _regions.AddRange(regions.Where(members => members.Count(true) > 1));
        }

        NoteClosedBorders(limits.Zones);
        NoteMissingLimits();

        Series LimitMw(Route route) => _grid.IsOpen(route.Border) ? ToSeries(limits.OnRoute(route)) : Series.Empty;
    }

    public IReadOnlyList<Area> Areas => _grid.Areas;

    public IReadOnlyList<Border> Borders => _grid.Borders;

    /// <summary>Gives an area's place in <see cref="Areas"/>, or −1 if it has none.</summary>
    public int IndexOf(Area area) => _grid.Areas.IndexOf(area);

    /// <summary>Tells whether the record says what an area asked of the platform during some of an interval.</summary>
    public bool HasDemandOrSuspension(Area area, DayInterval interval) =>
        IndexOf(area) is >= 0 and var index
        && (_demandMw[index].Touches(interval) || _suspended[index].Touches(interval));

    /// <summary>
    /// Solves the cycles of a quarter-hour in which some area takes part. Several threads may each solve a
    /// quarter-hour.
    /// </summary>
    public List<NettedCycle> Solve(DayInterval quarter, Func<NettingProblem, long[]> withSets) =>
        Problems(quarter).ConvertAll(cycle => cycle.SolvedBy(cycle.Problem.Solve(_regions, withSets)));

    /// <summary>Gives the same cycles, unsolved.</summary>
    public List<NettedCycle> Problems(DayInterval quarter)
    {
        var demands = Start(_demandMw);
        var forward = Start(_forwardMw);
        var backward = Start(_backwardMw);
        var recorded = Start(_recordedMw);
        var sets = Start(_setMw);
        var doubts = _doubts.From(quarter.Start);
        List<NettedCycle> cycles = [];
        for (int at = quarter.Start, until; at < quarter.End; at = until)
        {
            until = quarter.End;
            var values = new CycleValues(
                Read(demands, at, ref until),
                Read(forward, at, ref until),
                Read(backward, at, ref until),
                Read(recorded, at, ref until),
                Read(sets, at, ref until)
            );
            var doubt = doubts.Read(at, ref until)?.Label;
            if (!Array.Exists(values.Demands, demand => demand is not null))
                continue;
            var cycle = CycleOf(new(at, until), values);
            cycles.Add(doubt is null ? cycle : cycle with { Gap = doubt });
        }
        return cycles;

        Cursor[] Start(Series[] all) => Array.ConvertAll(all, series => series.From(quarter.Start));
    }

    private NettedCycle CycleOf(DayInterval interval, CycleValues values)
    {
        List<SetLimit> sets = [];
        for (var set = 0; set < values.Sets.Length; set++)
        {
            if (values.Sets[set] is { } limit)
                sets.Add(new(_setTerms[set], limit));
        }
        var problem = new NettingProblem(
            _grid.Graph,
            OrZero(values.Demands),
            OrZero(values.Forward),
            OrZero(values.Backward),
            sets
        );
        var takesPart = Array.ConvertAll(values.Demands, demand => demand is not null);
        if (Array.TrueForAll(values.Recorded, flow => flow is null))
            return new(interval, problem, takesPart, RecordedMwMicros: null, Gap: null);

        var imports = _grid.Graph.Corrections(OrZero(values.Recorded));
        return new(interval, problem, takesPart, imports, MissingInput(interval, values, imports));
    }

    /// <summary>Names an input that the platform's flows show it to have had, and that is not on record.</summary>
    private string? MissingInput(DayInterval interval, CycleValues values, long[] imports)
    {
        for (var area = 0; area < Areas.Count; area++)
        {
            if (
                values.Demands[area] is null
                && Math.Abs(imports[area]) > NettedCycle.ToleranceMwMicros
                && _suspended[area].At(interval.Start) is null
            )
                return $"{Areas[area]} was netted, but has no demand on record";
        }
        for (var border = 0; border < Borders.Count; border++)
        {
            if (values.Forward[border] is null && values.Recorded[border] > NettedCycle.ToleranceMwMicros)
                return NoCapacity(Borders[border].Forward);
            if (values.Backward[border] is null && -values.Recorded[border] > NettedCycle.ToleranceMwMicros)
                return NoCapacity(Borders[border].Backward);
        }
        return null;

        static string NoCapacity(Route route) => $"{route} was netted over, but has no capacity on record";
    }

    /// <summary>
    /// Settlement counts each direction of a border apart, but a cycle nets only one way. So flows that run both ways
    /// at once are means over several cycles, and their difference would hide energy that is paid for.
    /// </summary>
    private IEnumerable<Series> TwoWayFlows()
    {
        if (!_context.Applies(RuleChange.NettingPerDirection))
            yield break;
        foreach (var border in _context.Flows.Borders(Product.Netting))
        {
            if (FlowBook.Sources(Product.Netting, border).Any(key => _context.Inputs[key].IsEmpty))
                continue;
            var doubt = Reading.Doubt(
                $"the netting flow on {border} runs both ways at once, which no single cycle does; give it for each cycle"
            );
            yield return Series.Combine(
                _context.Flows.Sent(Product.Netting, border.Forward),
                _context.Flows.Sent(Product.Netting, border.Backward),
                (along, against) => Math.Min(MwOf(along), MwOf(against)) > NettedCycle.ToleranceMwMicros ? doubt : null
            );
        }

        static long MwOf(Reading? flow) => flow?.ToMicros() ?? 0;
    }

    /// <summary>A zone's demand cannot be told apart from those of its own areas.</summary>
    private IEnumerable<Series> DemandsOfZoneAndArea(ZoneBorders zones)
    {
        foreach (var (index, area) in Areas.Index())
        {
            if (zones.WithZone(area) is not [_, var zone] || !_grid.Demanding.Contains(zone))
                continue;
            var doubt = Reading.Doubt(
                $"both the zone {zone} and its area {area} have a demand on this day; record demands by area"
            );
            yield return _demandMw[index].Select(_ => doubt);
        }
    }

    /// <summary>Gives the sum of an area's demands, without a value while the area is suspended.</summary>
    private Series DemandMw(Area area, Series suspended)
    {
        var demand = Series.Sum(
            _context
                .Inputs.KeysOf(SeriesKind.Demand, Product.Afrr)
                .Where(key => key.Area == area)
                .Select(key => _context.Inputs[key])
        );
        foreach (var hole in demand.InnerHoles())
            _context.Notices.Add($"the demand of {area} has a hole, in which it is not netted", hole);
        return Series.Combine(demand, suspended, static (mw, suspension) => suspension is null ? mw : null);
    }

    private void NoteClosedBorders(BiddingZones zones)
    {
        foreach (var border in zones.ListedBorders())
        {
            if (_grid.Demanding.Contains(border.A) && _grid.Demanding.Contains(border.B) && !_grid.IsOpen(border))
                _context.Notices.Add(
                    $"{border} has no capacity on record, so nothing is netted over it",
                    _context.Day.Whole
                );
        }
    }

    /// <summary>Notes where a route that has a limit at other times has none, while some area has a demand.</summary>
    private void NoteMissingLimits()
    {
        var anyDemand = Series.Sum(_demandMw.Select(demand => demand.Select(static _ => default(Reading))));
        foreach (var (index, border) in Borders.Index())
        {
            Note(border.Forward, _forwardMw[index]);
            Note(border.Backward, _backwardMw[index]);
        }

        void Note(Route route, Series limit)
        {
            if (limit.IsEmpty)
                return;
            foreach (var hole in anyDemand.Intervals.SelectMany(limit.Holes))
                _context.Notices.Add($"{route} has no capacity on record, so nothing is netted that way", hole);
        }
    }

    private static long?[] Read(Cursor[] cursors, int at, ref int until)
    {
        var values = new long?[cursors.Length];
        for (var index = 0; index < cursors.Length; index++)
            values[index] = cursors[index].Read(at, ref until)?.ToMicros();
        return values;
    }

    private static long[] OrZero(long?[] values) => Array.ConvertAll(values, value => value ?? 0);

    private static Series ToSeries(IReadOnlyList<Limit> limits) =>
        Series.Of(limits.Select(limit => (limit.Interval, limit.MwMicros)));

    /// <summary>What each series has during one cycle, in millionths of a MW.</summary>
    private readonly record struct CycleValues(
        long?[] Demands,
        long?[] Forward,
        long?[] Backward,
        long?[] Recorded,
        long?[] Sets
    );
}

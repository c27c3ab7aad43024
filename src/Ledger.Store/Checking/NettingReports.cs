using Ledger.Domain.NettingAlgorithm;
using Ledger.Solvers;
using static Ledger.Store.Checking.Check;

namespace Ledger.Store.Checking;

/// <summary>The netting optimum, against the platform's flows.</summary>
public static class NettingReports
{
    public static async Task<Report> CorrectionsAsync(CheckRequest request, LedgerDatabase ledger, Work work)
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<Row>(
            "Netting",
            market =>
            {
                var (day, cycles) = Solve(market, work);
                var areas = day.Areas.Index().Where(area => check.Concerns(market, area.Item)).ToList();
                return new(
                    cycles
                        .SelectMany(_ => areas, (cycle, area) => new Row(market.Day, day, cycle, area.Index))
                        .Where(row => row.Cycle.TakesPart[row.Index] || row.Cycle.DiffersIn(row.Index)),
                    cycles.Sum(cycle => areas.Count(area => cycle.DiffersIn(area.Index))),
                    cycles
                        .Where(cycle => cycle.Differs || (cycle.Recorded is null && request.Recording is not null))
                        .SelectMany(cycle =>
                            day.Borders.SelectMany(
                                (border, index) =>
                                    FlowOf(
                                        market.Day.At(cycle.Stretch),
                                        border.Forward,
                                        cycle.Flows[index],
                                        cycle.Recorded is not null
                                    )
                            )
                        )
                );
            },
            new()
            {
                ["area"] = row => row.Grid.Areas[row.Index].Code,
                ["start"] = row => row.Day.At(row.Cycle.Stretch.Start),
                ["end"] = row => row.Day.At(row.Cycle.Stretch.End),
                ["demand_mw"] = row =>
                    row.Cycle.TakesPart[row.Index] ? Decimal(row.Cycle.Problem.Demands[row.Index]) : null,
                ["target_mw"] = row => row.Cycle.Problem.TargetOf(row.Index).ToDecimal(),
                ["correction_mw"] = row => Decimal(row.Cycle.Corrections[row.Index]),
                ["recorded_mw"] = row => Decimal(row.Cycle.Recorded?[row.Index]),
                ["result"] = row =>
                    row.Cycle.Recorded is null ? "unrecorded"
                    : row.Cycle.DiffersIn(row.Index) ? "differs"
                    : "agrees",
            }
        );
    }

    /// <summary>Netting, Art. 13(4): the flows, and the capacity left each way.</summary>
    public static async Task<Report> FlowsAsync(CheckRequest request, LedgerDatabase ledger, Work work)
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<Row>(
            "Netting flows",
            market =>
            {
                var (day, cycles) = Solve(market, work);
                var borders = day
                    .Borders.Index()
                    .Where(border => check.Concerns(market, border.Item.A, border.Item.B))
                    .ToList();
                return new(
                    cycles.SelectMany(_ => borders, (cycle, border) => new Row(market.Day, day, cycle, border.Index))
                );
            },
            new()
            {
                ["from"] = row => row.Grid.Borders[row.Index].A.Code,
                ["to"] = row => row.Grid.Borders[row.Index].B.Code,
                ["start"] = row => row.Day.At(row.Cycle.Stretch.Start),
                ["end"] = row => row.Day.At(row.Cycle.Stretch.End),
                ["flow_mw"] = row => Decimal(row.Cycle.Flows[row.Index]),
                ["left_mw"] = row => Decimal(row.Cycle.Problem.Forward[row.Index] - row.Cycle.Flows[row.Index]),
                ["left_reverse_mw"] = row =>
                    Decimal(row.Cycle.Problem.Backward[row.Index] + row.Cycle.Flows[row.Index]),
            }
        );
    }

    /// <summary>For publication, and in the columns in which netted volumes are imported.</summary>
    public static async Task<Report> VolumesAsync(CheckRequest request, LedgerDatabase ledger, Work work)
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<(Area Area, Interval Time, Energy Import, Energy Export)>(
            "Netted volumes",
            market =>
            {
                var (day, cycles) = Solve(market, work);
                return new([
                    .. from quarter in cycles.GroupBy(cycle => market.Day.QuartersOf(cycle.Stretch).First())
                    from area in day.Areas.Index()
                    where check.Concerns(market, area.Item) && quarter.Any(cycle => cycle.TakesPart[area.Index])
                    select (
                        area.Item,
                        market.Day.At(quarter.Key),
                        Netted(quarter, area.Index, 1),
                        Netted(quarter, area.Index, -1)
                    ),
                ]);
            },
            new()
            {
                ["area"] = row => row.Area.Code,
                ["start"] = row => row.Time.Start,
                ["end"] = row => row.Time.End,
                ["import_mwh"] = row => row.Import.Mwh,
                ["export_mwh"] = row => row.Export.Mwh,
            },
            rows => rows
        );
    }

    /// <summary>Netting, Art. 13(11): what each TSO would have netted without the regions, and without the adjustments.</summary>
    public static async Task<Report> ImpactAsync(CheckRequest request, LedgerDatabase ledger, Work work)
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<(Party? Tso, Energy[] Netted)>(
            "Impact on netted volumes",
            market =>
            {
                (NettingDay Day, List<NettedCycle> Cycles)[] variants =
                [
                    Solve(market, work),
                    Solve(new(market.Inputs, null), work, withRegions: false),
                    Solve(new(market.Inputs, null), work, withAdjustments: false),
                ];
                return new([
                    .. variants[0]
                        .Day.Areas.Index()
                        .Where(area => check.Concerns(market, area.Item))
                        .Select(area =>
                            (
                                market.Register.TsoOf(area.Item),
                                Array.ConvertAll(variants, variant =>
                                    Netted(variant.Cycles, area.Index, 1) + Netted(variant.Cycles, area.Index, -1)
                                )
                            )
                        ),
                ]);
            },
            new()
            {
                ["party"] = row => row.Tso?.Code,
                ["netted_mwh"] = row => row.Netted[0].Mwh,
                ["lost_to_regions_mwh"] = row => row.Netted[1].Mwh - row.Netted[0].Mwh,
                ["lost_to_adjustments_mwh"] = row => row.Netted[2].Mwh - row.Netted[0].Mwh,
            },
            rows =>
                rows.GroupBy(row => row.Tso)
                    .OrderBy(same => same.Key)
                    .Select(same =>
                        (same.Key, same.Select(row => row.Netted).Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)]))
                    )
        );
    }

    /// <summary>The optimal flows of one day, along each border from its first area.</summary>
    public static async Task<Dictionary<Border, Series>> FlowSeriesAsync(Snapshot snapshot, LocalDate date, Work work)
    {
        var (day, cycles) = Solve(new(await snapshot.InputsAsync(date), null), work);
        return day
            .Borders.Index()
            .ToDictionary(
                border => border.Item,
                border => Series.Of(cycles.Select(cycle => (cycle.Stretch, cycle.Flows[border.Index])))
            );
    }

    /// <summary>Both orientations, so that nothing recorded stands beside it.</summary>
    internal static IEnumerable<Amendment> FlowOf(Interval time, Route route, long mw, bool isDifference) =>
        new[] { (Route: route, Mw: mw), (Route: route.Reversed, Mw: -mw) }.Select(way => new Amendment(
            "product,from,to,start,end,mw",
            [Product.Netting, way.Route.From, way.Route.To, time, Decimal(Math.Max(way.Mw, 0))],
            isDifference
        ));

    private static (NettingDay Day, List<NettedCycle> Cycles) Solve(
        Market market,
        Work work,
        bool withRegions = true,
        bool withAdjustments = true
    )
    {
        var day = new NettingDay(market, withRegions, withAdjustments);
        var quarters = market.Day.Quarters.ToList();
        var cycles = new List<NettedCycle>[quarters.Count];
        work.ForEach(quarters.Index(), quarter =>
            cycles[quarter.Index] = day.Solve(quarter.Item, NettingPrograms.Solve)
        );
        var all = cycles.SelectMany(quarter => quarter).ToLookup(cycle => cycle.Gap is null);
        foreach (var cycle in all[false])
            market.Gaps.Add(cycle.Gap!, cycle.Stretch);
        return (day, [.. all[true]]);
    }

    private static Energy Netted(IEnumerable<NettedCycle> cycles, int area, int sign) =>
        new(cycles.Sum(cycle => Math.Max(sign * cycle.Corrections[area], 0) * cycle.Stretch.Seconds));

    /// <param name="Index">Of an area, or of a border.</param>
    private sealed record Row(MarketDay Day, NettingDay Grid, NettedCycle Cycle, int Index);
}

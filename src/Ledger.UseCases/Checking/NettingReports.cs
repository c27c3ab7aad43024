using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Netting;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Solvers;
using Ledger.Store;
using static Ledger.UseCases.Checking.Check;

namespace Ledger.UseCases.Checking;

/// <summary>The netting optimum, against the platform's flows.</summary>
public static class NettingReports
{
    public static async Task<Report> CorrectionsAsync(
        CheckRequest request,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<Row>(
            "Netting",
            context =>
            {
                var (day, cycles) = Solve(context, work);
                var areas = day.Areas.Index().Where(area => check.Concerns(context, area.Item)).ToList();
                return new(
                    cycles
                        .SelectMany(_ => areas, (cycle, area) => new Row(context.Day, day, cycle, area.Index))
                        .Where(row => row.Cycle.TakesPart[row.Index] || row.Cycle.DiffersIn(row.Index)),
                    cycles.Sum(cycle => areas.Count(area => cycle.DiffersIn(area.Index))),
                    cycles
                        .Where(cycle => cycle.Differs || (cycle.Recorded is null && request.Recording is not null))
                        .SelectMany(cycle =>
                            day.Borders.SelectMany(
                                (border, index) =>
                                    FlowOf(
                                        context.Day.At(cycle.Interval),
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
                ["start"] = row => row.Day.At(row.Cycle.Interval.Start),
                ["end"] = row => row.Day.At(row.Cycle.Interval.End),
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
    public static async Task<Report> FlowsAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work)
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<Row>(
            "Netting flows",
            context =>
            {
                var (day, cycles) = Solve(context, work);
                var borders = day
                    .Borders.Index()
                    .Where(border => check.Concerns(context, border.Item.A, border.Item.B))
                    .ToList();
                return new(
                    cycles.SelectMany(_ => borders, (cycle, border) => new Row(context.Day, day, cycle, border.Index))
                );
            },
            new()
            {
                ["from"] = row => row.Grid.Borders[row.Index].A.Code,
                ["to"] = row => row.Grid.Borders[row.Index].B.Code,
                ["start"] = row => row.Day.At(row.Cycle.Interval.Start),
                ["end"] = row => row.Day.At(row.Cycle.Interval.End),
                ["flow_mw"] = row => Decimal(row.Cycle.Flows[row.Index]),
                ["left_mw"] = row => Decimal(row.Cycle.Problem.Forward[row.Index] - row.Cycle.Flows[row.Index]),
                ["left_reverse_mw"] = row =>
                    Decimal(row.Cycle.Problem.Backward[row.Index] + row.Cycle.Flows[row.Index]),
            }
        );
    }

    /// <summary>For publication, and in the columns in which netted volumes are imported.</summary>
    public static async Task<Report> VolumesAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work)
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<(Area Area, Interval Time, Energy Import, Energy Export)>(
            "Netted volumes",
            context =>
            {
                var (day, cycles) = Solve(context, work);
                return new([
                    .. from quarter in cycles.GroupBy(cycle => context.Day.QuartersOf(cycle.Interval).First())
                    from area in day.Areas.Index()
                    where check.Concerns(context, area.Item) && quarter.Any(cycle => cycle.TakesPart[area.Index])
                    select (
                        area.Item,
                        context.Day.At(quarter.Key),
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
    public static async Task<Report> ImpactAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work)
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<(Party? Tso, Energy[] Netted)>(
            "Impact on netted volumes",
            context =>
            {
                (NettingDay Day, List<NettedCycle> Cycles)[] variants =
                [
                    Solve(context, work),
                    Solve(
                        check.Snapshot.RulesOn(context.Day.Date).ContextFor(context.Inputs),
                        work,
                        withRegions: false
                    ),
                    Solve(
                        check.Snapshot.RulesOn(context.Day.Date).ContextFor(context.Inputs),
                        work,
                        withAdjustments: false
                    ),
                ];
                return new([
                    .. variants[0]
                        .Day.Areas.Index()
                        .Where(area => check.Concerns(context, area.Item))
                        .Select(area =>
                            (
                                context.Register.TsoOf(area.Item),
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
    public static async Task<Dictionary<Border, Series>> FlowSeriesAsync(
        Snapshot snapshot,
        LocalDate date,
        OperationContext work
    )
    {
        var (day, cycles) = Solve(snapshot.RulesOn(date).ContextFor(await snapshot.InputsAsync(date)), work);
        return day
            .Borders.Index()
            .ToDictionary(
                border => border.Item,
                border => Series.Of(cycles.Select(cycle => (cycle.Interval, cycle.Flows[border.Index])))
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
        SettlementDayContext context,
        OperationContext work,
        bool withRegions = true,
        bool withAdjustments = true
    )
    {
        var day = new NettingDay(context, withRegions, withAdjustments);
        var quarters = context.Day.Quarters.ToList();
        var cycles = new List<NettedCycle>[quarters.Count];
        work.ForEach(quarters.Index(), quarter =>
            cycles[quarter.Index] = day.Solve(quarter.Item, NettingPrograms.Solve)
        );
        var all = cycles.SelectMany(quarter => quarter).ToLookup(cycle => cycle.Gap is null);
        foreach (var cycle in all[false])
            context.Gaps.Add(cycle.Gap!, cycle.Interval);
        return (day, [.. all[true]]);
    }

    private static Energy Netted(IEnumerable<NettedCycle> cycles, int area, int sign) =>
        new(cycles.Sum(cycle => Math.Max(sign * cycle.Corrections[area], 0) * cycle.Interval.Seconds));

    /// <param name="Index">Of an area, or of a border.</param>
    private sealed record Row(MarketDay Day, NettingDay Grid, NettedCycle Cycle, int Index);
}

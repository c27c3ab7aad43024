using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Netting;
using Ledger.Evidence.Log;
using Ledger.Solvers;

namespace Ledger.UseCases.Checking;

/// <summary>Solves the netting of a day, cycle by cycle.</summary>
public static class NettingOptimum
{
    /// <summary>The optimal flows of one day, along each border from its first area.</summary>
    public static async Task<Dictionary<Border, Series>> FlowSeriesAsync(
        Snapshot snapshot,
        LocalDate date,
        OperationContext context
    )
    {
        var (day, cycles) = Solve(snapshot.RulesOn(date).ContextFor(await snapshot.InputsAsync(date)), context);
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
            [Product.Netting, way.Route.From, way.Route.To, time, Check.Decimal(Math.Max(way.Mw, 0))],
            isDifference
        ));

    internal static (NettingDay Day, List<NettedCycle> Cycles) Solve(
        SettlementDayContext context,
        OperationContext operation,
        bool withRegions = true,
        bool withAdjustments = true
    )
    {
        var day = new NettingDay(context, withRegions, withAdjustments);
        var quarters = context.Day.Quarters.ToList();
        var cycles = new List<NettedCycle>[quarters.Count];
        operation.ForEach(quarters.Index(), quarter =>
            cycles[quarter.Index] = day.Solve(quarter.Item, NettingPrograms.Solve)
        );
        var all = cycles.SelectMany(quarter => quarter).ToLookup(cycle => cycle.Gap is null);
        foreach (var cycle in all[false])
            context.Gaps.Add(cycle.Gap!, cycle.Interval);
        return (day, [.. all[true]]);
    }

    internal static Energy Netted(IEnumerable<NettedCycle> cycles, int area, int sign) =>
        new(cycles.Sum(cycle => Math.Max(sign * cycle.Corrections[area], 0) * cycle.Interval.Seconds));
}

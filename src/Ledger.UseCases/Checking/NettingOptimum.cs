using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.Rules.Common;
using Ledger.Evidence.Log;
using Ledger.Solvers;

namespace Ledger.UseCases.Checking;

/// <summary>Solves the netting of a day, cycle by cycle.</summary>
public static class NettingOptimum
{
    /// <summary>Gives the optimal flows of one day, along each border from its first area.</summary>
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
                border => Series.Of(cycles.Select(cycle => (cycle.Interval, cycle.FlowMwMicros[border.Index])))
            );
    }

    /// <summary>Gives a flow in both orientations, so that nothing recorded stands beside it.</summary>
    internal static IEnumerable<Amendment> FlowOf(Interval time, Route route, long mwMicros, bool isDifference) =>
        [SentOf(time, route, mwMicros, isDifference), SentOf(time, route.Reversed, -mwMicros, isDifference)];

    /// <summary>Gives what is sent along one route, which is nothing for a negative flow.</summary>
    internal static Amendment SentOf(Interval time, Route route, long mwMicros, bool isDifference) =>
        new(
            "product,from,to,start,end,mw",
            [Product.Netting, route.From, route.To, time, Check.Decimal(Math.Max(mwMicros, 0))],
            isDifference
        );

    internal static SolvedDay Solve(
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
        return new(day, [.. all[true]]);
    }

    /// <summary>Gives what an area imports with a <paramref name="sign"/> of 1, or exports with one of −1.</summary>
    internal static Energy Netted(IEnumerable<NettedCycle> cycles, int area, int sign) =>
        new(cycles.Sum(cycle => Math.Max(sign * cycle.CorrectionMwMicros[area], 0) * cycle.Interval.Seconds));
}

/// <summary>A day's grid, and the optimum of each cycle that has no gap.</summary>
internal sealed record SolvedDay(NettingDay Day, List<NettedCycle> Cycles)
{
    /// <summary>Gives an area's netted import and export together.</summary>
    public Energy VolumeOf(int area) =>
        NettingOptimum.Netted(Cycles, area, 1) + NettingOptimum.Netted(Cycles, area, -1);
}

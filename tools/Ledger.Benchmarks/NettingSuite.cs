using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.Rules;
using Ledger.Formats.Samples;
using Ledger.Solvers;
using Ledger.UseCases.Founding;

namespace Ledger.Benchmarks;

/// <summary>A congested day of 21,600 cycles, by the flow algorithm and by the linear programs. Both must agree.</summary>
internal static class NettingSuite
{
    public static async Task RunAsync(Bench bench)
    {
        var (day, random) = (new MarketDay(new(2025, 6, 2)), new Random(1));
        var demands = SampleGrid.Areas.Select(_ => random.Next(-30_000, 30_000)).ToArray();
        await bench.RunAsync(
            "import",
            bench.Write(
                "demands.csv",
                "area,start,end,demand_mw",
                from cycle in day.Periods(4)
                from area in SampleGrid.Areas.Index()
                select $"{area.Item.Code},{Times(cycle)},{(demands[area.Index] += random.Next(-2_000, 2_001) - demands[area.Index] / 400) / 100m}"
            ),
            bench.Write(
                "capacities.csv",
                "from,to,start,end,initial_mw",
                from quarter in day.Quarters
                from border in SampleGrid.Borders
                from route in new[] { border, (border.B, border.A) }
                select $"{SampleGrid.Codes(route)},{Times(quarter)},{random.Next(150)}"
            )
        );

        var command = (await bench.MedianAsync("netting-volumes", $"{day}")).Show("netting-volumes");
        (await bench.RunAsync("netting", $"{day}", "--out", bench.PathOf("netting.csv"))).Show(
            "netting, with its 648,000 rows"
        );

        await using var ledger = await OpenLedger.OpenAsync(
            bench.Connection,
            new("benchmark", "none"),
            RuleBook.BuiltIn
        );
        var netting = new NettingDay(
            RuleBook.BuiltIn.Newest.ContextFor(await (await ledger.AsOfAsync()).InputsAsync(day.Date))
        );
        var problems = day.Quarters.SelectMany(netting.Problems).Select(cycle => cycle.Problem).ToList();
        var (flow, byFlow) = await SolveAsync(problem => problem.Solve([], NettingPrograms.Solve));
        var (programs, byPrograms) = await SolveAsync(NettingPrograms.Solve);
        Bench.Require(
            byFlow
                .Zip(byPrograms)
                .All(cycle =>
                    cycle
                        .First.Zip(cycle.Second)
                        .All(area => Math.Abs(area.First - area.Second) <= NettedCycle.ToleranceMwMicros)
                ),
            "both give the same corrections"
        );

        var congested = problems
            .Zip(byFlow)
            .Count(cycle =>
                cycle
                    .Second.Index()
                    .Any(area =>
                        Math.Abs(
                            cycle.First.TargetMw(area.Index).Round(Micros.One) is var target
                                ? (long)target - area.Item
                                : 0
                        ) > NettedCycle.ToleranceMwMicros
                    )
            );
        flow.Show("the flow algorithm alone", $"{congested:N0} of {problems.Count:N0} cycles are congested");
        programs.Show(
            "the linear programs alone",
            $"{programs.Seconds / flow.Seconds:0} × the algorithm, {programs.Seconds / command.Seconds:0} × netting-volumes"
        );

        string Times(DayInterval interval) => $"{day.At(interval.Start).Iso()},{day.At(interval.End).Iso()}";

        async Task<(Measure, long[][])> SolveAsync(Func<NettingProblem, long[]> solve)
        {
            var corrections = new long[problems.Count][];
            return (
                await Measure.OfAsync(() =>
                    Task.Run(() =>
                        OperationContext.Quiet.ForEach(problems.Index(), cycle =>
                            corrections[cycle.Index] = cycle.Item.Grid.Corrections(solve(cycle.Item))
                        )
                    )
                ),
                corrections
            );
        }
    }
}

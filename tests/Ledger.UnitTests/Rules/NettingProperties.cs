using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Solvers;

namespace Ledger.UnitTests.Rules;

public sealed class NettingProperties
{
    private const int GridsPerSeed = 250;
    private const long Tolerance = Micros.One / 1_000;

    [Theory, ClassData<Seeds>, Slow]
    public void The_flow_algorithm_agrees_with_the_linear_programs(int seed)
    {
        foreach (var problem in Problems(seed, GridsPerSeed))
        {
            var (flows, programs) = (problem.Solve([], NoSets), NettingPrograms.Solve(problem));

            AssertKeepsConstraints(problem, flows, 0);
            Assert.All(problem.Grid.Corrections(flows).Zip(problem.Grid.Corrections(programs)), pair =>
                Assert.InRange(pair.First - pair.Second, -Tolerance, Tolerance)
            );
            Assert.InRange(flows.Sum(Math.Abs) - programs.Sum(Math.Abs), -10 * Tolerance, 10 * Tolerance);
        }
    }

    [Theory, ClassData<Seeds>]
    public void Regions_keep_every_constraint_and_never_lower_the_total(int seed)
    {
        var random = new Random(seed);
        foreach (var problem in Problems(seed, GridsPerSeed))
        {
            List<bool[]> regions =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 4))
                    .Select(_ => Array.ConvertAll(problem.DemandMwMicros, _ => random.Next(2) == 0)),
            ];

            var flows = problem.Solve(regions, NoSets);

            AssertKeepsConstraints(problem, flows, 0);
            Assert.Equal(Netted(problem, problem.Solve([], NoSets)), Netted(problem, flows));
        }
    }

    [Theory, ClassData<Seeds>]
    public void Limits_on_sets_of_borders_are_kept(int seed)
    {
        var random = new Random(seed);
        foreach (var plain in Problems(seed, 40))
        {
            var problem = plain with
            {
                Sets =
                [
                    new(
                        [.. plain.Grid.Arcs[0].Select(arc => new SetTerm(arc.Border, arc.Sign))],
                        random.Next(60) * Micros.One
                    ),
                    new(
                        [
                            .. plain
                                .Grid.Borders.Index()
                                .Where(_ => random.Next(3) == 0)
                                .Select(border => new SetTerm(border.Index, 1)),
                        ],
                        random.Next(60) * Micros.One
                    ),
                ],
            };

            var flows = problem.Solve(
                seed % 2 == 0 ? [] : [Array.ConvertAll(problem.DemandMwMicros, _ => random.Next(2) == 0)],
                NettingPrograms.Solve
            );

            AssertKeepsConstraints(problem, flows, Tolerance);
            Assert.True(Netted(problem, flows) <= Netted(plain, plain.Solve([], NoSets)) + Tolerance);
        }
    }

    private static long[] NoSets(NettingProblem problem) =>
        throw new InvalidOperationException("Plain limits need no solver.");

    private static long Netted(NettingProblem problem, long[] flows) =>
        problem.Grid.Corrections(flows).Sum(mw => Math.Max(mw, 0));

    private static void AssertKeepsConstraints(NettingProblem problem, long[] flows, long tolerance)
    {
        Assert.All(flows.Index(), flow =>
            Assert.InRange(flow.Item, -problem.BackwardMwMicros[flow.Index], problem.ForwardMwMicros[flow.Index])
        );
        Assert.All(problem.Grid.Corrections(flows).Zip(problem.DemandMwMicros), area =>
            Assert.InRange(area.First, Math.Min(area.Second, 0) - tolerance, Math.Max(area.Second, 0) + tolerance)
        );
        Assert.All(problem.Sets, set => Assert.True(set.UsedMwMicros(flows) <= set.MwMicros + tolerance));
    }

    /// <summary>
    /// Grids that may fall apart, with closed and unlimited borders, idle areas, and round figures that tie.
    /// </summary>
    private static IEnumerable<NettingProblem> Problems(int seed, int count)
    {
        var random = new Random(seed);
        for (var made = 0; made < count; made++)
        {
            var (areas, step) = (random.Next(2, 15), random.Next(2) == 0 ? 50 * Micros.One : 1_000);
            BorderEnds[] borders =
            [
                .. from one in Enumerable.Range(0, areas)
                from other in Enumerable.Range(0, one)
                where random.Next(areas) < 3
                select new BorderEnds(other, one),
            ];
            yield return new(
                new(areas, borders),
                [.. Enumerable.Range(0, areas).Select(_ => Mw(800) - 400 * Micros.One)],
                Array.ConvertAll(borders, _ => Limit()),
                Array.ConvertAll(borders, _ => Limit()),
                []
            );

            long Mw(int most) => random.NextInt64(most * Micros.One / step + 1) * step;
            long Limit() =>
                random.Next(10) switch
                {
                    0 => 0,
                    1 => 99_999 * Micros.One,
                    _ => Mw(200),
                };
        }
    }
}

using Google.OrTools.LinearSolver;
using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.Rules.Netting;

namespace Ledger.Solvers;

/// <summary>The four priorities of Netting, Art. 13(2), as a sequence of linear programs. It also takes limits on sets of borders.</summary>
public static class NettingPrograms
{
    private const double Infinity = double.PositiveInfinity;
    private const double NoPrice = 1e-9;

    /// <returns>The flows, in millionths of a MW.</returns>
    public static long[] Solve(NettingProblem problem)
    {
        using var model = new Model("GLOP");

        // Each program then starts from the optimum of the one before.
        model.Solver.SetSolverSpecificParametersAsString("use_preprocessing:false");
        var (along, against) = (
            Array.ConvertAll(problem.Forward, limit => model.Variable(0, Mw(limit))),
            Array.ConvertAll(problem.Backward, limit => model.Variable(0, Mw(limit)))
        );
        // Each area's netted power, which lies between zero and its demand.
        var netted = Array.ConvertAll(problem.Demands, demand => model.Variable(0, Math.Abs(Mw(demand))));
        var areas = Enumerable.Range(0, netted.Length).ToList();
        foreach (var area in areas)
            model.Row(
                0,
                0,
                Net(problem.Grid.Arcs[area].Select(arc => (arc.Border, arc.Sign)))
                    .Append((netted[area], Math.Sign(problem.Demands[area])))
            );
        foreach (var set in problem.Sets)
            model.Row(-Infinity, Mw(set.Mw), Net(set.Terms));

        var deviations = areas.ConvertAll(area =>
        {
            var (deviation, target) = (
                model.Variable(0, Infinity),
                Math.Abs((double)(decimal)problem.TargetOf(area).Round(1_000_000_000_000) / 1e12)
            );
            model.Row(-target, Infinity, (deviation, 1), (netted[area], -1));
            model.Row(target, Infinity, (deviation, 1), (netted[area], 1));
            return (deviation, 1.0);
        });
        Bind(model, deviations);
        Bind(model, [.. netted.Select(power => (power, -1.0))]);
        // Choice: under limits on sets the two sides can conflict, and then the short areas come first.
        foreach (var side in (int[])[1, -1])
            Level(
                model,
                [
                    .. areas
                        .Where(area => Math.Sign(problem.Demands[area]) == side)
                        .Select(area => (netted[area], Math.Abs(Mw(problem.Demands[area])))),
                ]
            );
        Minimise(model, [.. along.Concat(against).Select(flow => (flow, 1.0))]);
        return
        [
            .. along.Select(
                (flow, border) =>
                    Math.Clamp(
                        (long)Math.Round((flow.SolutionValue() - against[border].SolutionValue()) * Micros.One),
                        -problem.Backward[border],
                        problem.Forward[border]
                    )
            ),
        ];

        IEnumerable<(Variable, double)> Net(IEnumerable<(int Border, int Sign)> terms) =>
            terms.SelectMany(term =>
                new (Variable, double)[] { (along[term.Border], term.Sign), (against[term.Border], -term.Sign) }
            );
    }

    /// <summary>Raises the least satisfied fraction, holds the areas that stop it there, and goes on with the others.</summary>
    private static void Level(Model model, List<(Variable Netted, double Demand)> areas)
    {
        while (areas.Count > 0)
        {
            var fraction = model.Variable(0, 2);
            var rows = areas.ConvertAll(area => model.Row(0, Infinity, (area.Netted, 1), (fraction, -area.Demand)));
            Bind(model, [(fraction, -1)]);
            areas = [.. areas.Where((_, index) => rows[index].Ub() > 0)];
        }
    }

    /// <summary>
    /// Keeps later programs to this one's optima: whatever has a price in it stays at its bound. Unlike a row on the
    /// objective's value, that needs no room for the solver's error.
    /// </summary>
    private static void Bind(Model model, List<(Variable, double)> terms)
    {
        Minimise(model, terms);
        var variables = model
            .Solver.variables()
            .Select(variable => (variable, Price: variable.ReducedCost()))
            .Where(priced => Math.Abs(priced.Price) > NoPrice)
            .ToList();
        var rows = model.Solver.constraints().Where(row => Math.Abs(row.DualValue()) > NoPrice).ToList();
        foreach (var (variable, price) in variables)
        {
            var bound = price > 0 ? variable.Lb() : variable.Ub();
            variable.SetBounds(bound, bound);
        }

        foreach (var row in rows)
        {
            var bound = double.IsFinite(row.Lb()) ? row.Lb() : row.Ub();
            row.SetBounds(bound, bound);
        }
    }

    private static void Minimise(Model model, List<(Variable, double)> terms)
    {
        model.Minimise(terms);
        if (model.Solver.Solve() != Solver.ResultStatus.OPTIMAL)
            throw new EnvironmentException("The linear program of a netting cycle could not be solved.");
    }

    private static double Mw(long micros) => (double)micros / Micros.One;
}

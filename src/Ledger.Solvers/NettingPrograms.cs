using Google.OrTools.LinearSolver;
using Ledger.Domain.PlatformChecks.NettingAlgorithm;

namespace Ledger.Solvers;

/// <summary>
/// The four priorities of Netting, Art. 13(2), as a sequence of linear programs. Unlike the domain's own algorithm, it
/// also keeps limits on sets of borders.
/// </summary>
public sealed class NettingPrograms
{
    private const double Infinity = double.PositiveInfinity;

    /// <summary>A reduced cost or a dual value below this counts as zero.</summary>
    private const double NoPrice = 1e-9;

    private readonly Model _model;
    private readonly NettingProblem _problem;
    private readonly Variable[] _alongMw;
    private readonly Variable[] _againstMw;

    /// <summary>Each area's netted power lies between zero and the size of its demand.</summary>
    private readonly Variable[] _nettedMw;

    /// <summary>States the constraints of Art. 13(3).</summary>
    private NettingPrograms(Model model, NettingProblem problem)
    {
        (_model, _problem) = (model, problem);
        _alongMw = Array.ConvertAll(problem.ForwardMwMicros, limit => model.Variable(0, Mw(limit)));
        _againstMw = Array.ConvertAll(problem.BackwardMwMicros, limit => model.Variable(0, Mw(limit)));
        _nettedMw = Array.ConvertAll(problem.DemandMwMicros, demand => model.Variable(0, Math.Abs(Mw(demand))));
        foreach (var area in Areas)
        {
            var exports = problem.Grid.Arcs[area].SelectMany(arc => NetFlow(arc.Border, arc.Sign));
            model.Row(0, 0, [.. exports, new(_nettedMw[area], Math.Sign(problem.DemandMwMicros[area]))]);
        }
        foreach (var set in problem.Sets)
            model.Row(-Infinity, Mw(set.MwMicros), set.Terms.SelectMany(term => NetFlow(term.Border, term.Sign)));
    }

    private IEnumerable<int> Areas => Enumerable.Range(0, _problem.AreaCount);

    /// <summary>Gives the flow along each border, in millionths of a MW.</summary>
    public static long[] Solve(NettingProblem problem)
    {
        // Without preprocessing, each program starts from the optimum of the one before.
        using var model = new Model("GLOP");
        model.Solver.SetSolverSpecificParametersAsString("use_preprocessing:false");
        return new NettingPrograms(model, problem).Solve();
    }

    private long[] Solve()
    {
        MinimiseAndKeep([.. Areas.Select(DeviationFromTarget)]); // Art. 13(2)(a)
        MinimiseAndKeep([.. _nettedMw.Select(netted => new LinearTerm(netted, -1))]); // Art. 13(2)(b)

        // Art. 13(2)(c). Choice: under limits on sets the two sides can conflict, and then the short areas come first.
        Level([.. Areas.Where(area => _problem.DemandMwMicros[area] > 0)]);
        Level([.. Areas.Where(area => _problem.DemandMwMicros[area] < 0)]);

        Minimise([.. _alongMw.Concat(_againstMw).Select(flow => new LinearTerm(flow, 1))]); // Art. 13(2)(d)
        return [.. Enumerable.Range(0, _alongMw.Length).Select(FlowMwMicros)];
    }

    private LinearTerm[] NetFlow(int border, int sign) => [new(_alongMw[border], sign), new(_againstMw[border], -sign)];

    private LinearTerm DeviationFromTarget(int area)
    {
        var deviation = _model.Variable(0, Infinity);
        var targetMw = Math.Abs((double)(decimal)_problem.TargetMw(area).Round(1_000_000_000_000) / 1e12);
        _model.Row(-targetMw, Infinity, [new(deviation, 1), new(_nettedMw[area], -1)]);
        _model.Row(targetMw, Infinity, [new(deviation, 1), new(_nettedMw[area], 1)]);
        return new(deviation, 1);
    }

    /// <summary>
    /// Raises the least satisfied fraction, holds the areas that stop it there, and goes on with the others.
    /// </summary>
    private void Level(List<int> areas)
    {
        while (areas.Count > 0)
        {
            var fraction = _model.Variable(0, 2);
            var rows = areas.ConvertAll(area =>
                _model.Row(
                    0,
                    Infinity,
                    [new(_nettedMw[area], 1), new(fraction, -Math.Abs(Mw(_problem.DemandMwMicros[area])))]
                )
            );
            MinimiseAndKeep([new(fraction, -1)]);
            areas = [.. areas.Where((_, index) => rows[index].Ub() > 0)];
        }
    }

    /// <summary>
    /// Keeps later programs to this one's optima: whatever has a price in it stays at its bound. Unlike a row on the
    /// objective's value, that needs no room for the solver's error.
    /// </summary>
    private void MinimiseAndKeep(List<LinearTerm> objective)
    {
        Minimise(objective);

        // All prices are read before any bound moves, since a change discards the solution.
        var variables = _model.Solver.variables().ToList();
        var prices = variables.ConvertAll(variable => variable.ReducedCost());
        var rows = _model.Solver.constraints().Where(row => Math.Abs(row.DualValue()) > NoPrice).ToList();
        foreach (var (variable, price) in variables.Zip(prices))
        {
            if (Math.Abs(price) <= NoPrice)
                continue;
            var bound = price > 0 ? variable.Lb() : variable.Ub();
            variable.SetBounds(bound, bound);
        }
        foreach (var row in rows)
        {
            var bound = double.IsFinite(row.Lb()) ? row.Lb() : row.Ub();
            row.SetBounds(bound, bound);
        }
    }

    private void Minimise(List<LinearTerm> objective)
    {
        _model.Minimise(objective);
        if (_model.Solver.Solve() != Solver.ResultStatus.OPTIMAL)
            throw new EnvironmentException("The linear program of a netting cycle could not be solved.");
    }

    private long FlowMwMicros(int border)
    {
        var micros = (long)
            Math.Round((_alongMw[border].SolutionValue() - _againstMw[border].SolutionValue()) * Micros.One);
        return Math.Clamp(micros, -_problem.BackwardMwMicros[border], _problem.ForwardMwMicros[border]);
    }

    private static double Mw(long micros) => (double)micros / Micros.One;
}

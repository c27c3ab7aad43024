using System.Diagnostics;
using Google.OrTools.LinearSolver;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Solvers;

/// <summary>
/// The optimum of Allocation, Art. 9, as a mixed-integer program: first the least unmet demand, and then the least cost
/// of accepted bids and of capacity at its forecast value.
/// </summary>
public sealed class AllocationProgram : IDisposable
{
    /// <summary>The gap at which a large program counts as solved. A small one is solved to none.</summary>
    public const decimal Gap = 0.0001m;

    private const int SmallProgram = 100;
    private const int LeastMilliseconds = 200;
    private const double Infinity = double.PositiveInfinity;

    // In EUR/MW/h. On a tie the energy market keeps the capacity (Art. 9(5)), and no bid is accepted for nothing.
    private const double Reluctance = 1e-5;

    private readonly Model _model = new("SCIP");
    private readonly AllocationProblem _problem;
    private readonly Variable?[] _ratios;
    private readonly Dictionary<int, Variable> _choices = [];
    private readonly Dictionary<Transfer, (Variable Exchanged, Variable? Shared)> _transfers = [];
    private readonly Dictionary<Place, Variable> _unmet = [];

    private AllocationProgram(AllocationProblem problem)
    {
        _problem = problem;
        var useful = UsefulBids.Of(problem);
        _ratios = [.. problem.Bids.Select((bid, index) => useful[index] ? _model.Variable(0, 1) : null)];
        AddBids();
        AddTransfers();
        AddDemands();
    }

    private IEnumerable<(ReserveBid Bid, int Index, Variable Ratio)> Bids =>
        _problem.Bids.Select((bid, index) => (bid, index, Ratio: _ratios[index]!)).Where(bid => bid.Ratio is not null);

    public static Allocation Solve(AllocationProblem problem, Duration limit, CancellationToken cancellation = default)
    {
        var (clock, ratios, parts) = (Stopwatch.StartNew(), new decimal[problem.Bids.Count], problem.Split());
        List<(Allocation Found, decimal Cost)> solved = [];
        foreach (var (part, bids) in parts)
        {
            // Most parts need little of their time, so each may take three times its share of what is left.
            var share = Math.Min(
                3.0 * (bids.Length + 1) / parts.Skip(solved.Count).Sum(later => later.Bids.Length + 1),
                solved.Count == parts.Count - 1 ? 1 : 0.75
            );
            var until =
                clock.ElapsedMilliseconds + (long)(share * (limit.TotalMilliseconds - clock.ElapsedMilliseconds));
            using var program = new AllocationProgram(part);
            using var interruption = cancellation.Register(() => program._model.Solver.InterruptSolve());
            var found = program.Solve(() => Math.Max(until - clock.ElapsedMilliseconds, LeastMilliseconds));
            cancellation.ThrowIfCancellationRequested();
            solved.Add(
                (
                    found
                        ?? throw new RefusedException(
                            "No allocation was found in the time allowed. Give a longer --time-limit."
                        ),
                    Math.Abs(part.CostOf(found))
                )
            );
            foreach (var (index, ratio) in bids.Zip(found.Ratios))
                ratios[index] = ratio;
        }

        return new(
            ratios,
            solved.SelectMany(part => part.Found.Transfers).ToDictionary(),
            solved.SelectMany(part => part.Found.Unmet).ToDictionary(),
            solved.Sum(part => part.Found.Gap * part.Cost) / Math.Max(solved.Sum(part => part.Cost), 0.01m),
            solved.Exists(part => part.Found.RanOutOfTime)
        );
    }

    public void Dispose() => _model.Dispose();

    private Allocation? Solve(Func<long> millisecondsLeft)
    {
        List<(Variable, double)> costs =
        [
            .. Bids.Select(bid =>
                (
                    bid.Ratio,
                    bid.Bid.Parts.Sum(part =>
                        (double)(part.Mw * _problem.HoursOf(part.Place.Period)) * ((double)part.Price + Reluctance)
                    )
                )
            ),
            .. from transfer in _transfers
            from mw in new[] { transfer.Value.Exchanged, transfer.Value.Shared }.OfType<Variable>()
            select (
                mw,
                (double)_problem.HoursOf(transfer.Key.Period)
                    * ((double)_problem.Corridors[(transfer.Key.Route, transfer.Key.Period)].Cost + Reluctance)
            ),
        ];
        var isProven = true;
        if (Run(costs, millisecondsLeft()) is var status && status == Solver.ResultStatus.INFEASIBLE)
        {
            List<(Variable, double)> unmet =
            [
                .. _unmet.Select(place => (place.Value, (double)_problem.HoursOf(place.Key.Period))),
            ];
            unmet.ForEach(term => term.Item1.SetUb(Infinity));
            if ((status = Run(unmet, millisecondsLeft() / 2)) > Solver.ResultStatus.FEASIBLE)
                return null;
            isProven = status == Solver.ResultStatus.OPTIMAL;
            _model.Row(-Infinity, _model.Solver.Objective().Value() * (1 + 1e-12), unmet);
            status = Run(costs, millisecondsLeft());
        }
        if (status > Solver.ResultStatus.FEASIBLE)
            return null;

        var (cost, bound) = (_model.Solver.Objective().Value(), _model.Solver.Objective().BestBound());
        return new(
            [
                .. _ratios.Select(ratio =>
                    ratio is null || ratio.SolutionValue() < 1e-9 ? 0 : Math.Min((decimal)ratio.SolutionValue(), 1)
                ),
            ],
            _transfers
                .Select(transfer =>
                    (transfer.Key, Moved: new Moved(Rounded(transfer.Value.Exchanged), Rounded(transfer.Value.Shared)))
                )
                .Where(transfer => transfer.Moved.Mw > 0)
                .ToDictionary(),
            _unmet.Select(place => (place.Key, Mw: Rounded(place.Value))).Where(place => place.Mw > 0).ToDictionary(),
            (decimal)Math.Clamp(Math.Abs(cost - bound) / Math.Max(Math.Abs(cost), 1e-9), 0, 1),
            !isProven || status != Solver.ResultStatus.OPTIMAL
        );

        static decimal Rounded(Variable? mw) => mw is null ? 0 : decimal.Round((decimal)mw.SolutionValue(), 6);
    }

    private Solver.ResultStatus Run(List<(Variable, double)> objective, long milliseconds)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(
            MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP,
            _choices.Count <= SmallProgram ? 0 : (double)Gap
        );
        _model.Minimise(objective);
        _model.Solver.SetTimeLimit(Math.Max(milliseconds, 1));
        return _model.Solver.Solve(parameters);
    }

    private void AddBids()
    {
        var parents = _problem.Parents();
        foreach (var (bid, index, ratio) in Bids)
        {
            if (bid.LeastRatio > 0 || bid.ExclusiveGroup is not null)
            {
                var choice = _choices[index] = _model.Solver.MakeBoolVar("");
                _model.Row(-Infinity, 0, (ratio, 1), (choice, -1));
                _model.Row(0, Infinity, (ratio, 1), (choice, -(double)bid.LeastRatio));
            }
            if (bid.LinkedTo is not { } parent)
                continue;
            if (parents[index] is { } found)
                _model.Row(-Infinity, 0, (ratio, 1), (_ratios[found]!, -1));
            else
                ratio.SetUb((double)_problem.Earlier.GetValueOrDefault(parent));
        }
        var rivals = Bids.Where(bid => bid.Bid.ExclusiveGroup is not null)
            .SelectMany(
                bid => bid.Bid.Parts.Select(part => part.Place.Period).Distinct(),
                (bid, period) => (Key: (bid.Bid.ExclusiveGroup, period), bid.Index)
            );
        foreach (var group in rivals.GroupBy(rival => rival.Key))
            _model.Row(-Infinity, 1, group.Select(rival => (_choices[rival.Index], 1.0)));
    }

    // Art. 9(7): nothing is netted, so every use of a route adds to the others.
    private void AddTransfers()
    {
        foreach (
            var way in _problem
                .Transfers()
                .GroupBy(transfer => (transfer.Route, transfer.Period))
                .Where(way => _problem.Corridors[way.Key].Mw > 0)
        )
        {
            foreach (var transfer in way)
                _transfers[transfer] = (
                    _model.Variable(0, Infinity),
                    _problem.Demands.GetValueOrDefault(transfer.To).Tolerance > 0 ? _model.Variable(0, Infinity) : null
                );
            _model.Row(
                -Infinity,
                (double)_problem.Corridors[way.Key].Mw,
                way.SelectMany(transfer => new[] { _transfers[transfer].Exchanged, _transfers[transfer].Shared })
                    .OfType<Variable>()
                    .Select(mw => (mw, 1.0))
            );
        }
    }

    /// <summary>A zone holds its accepted bids and its imports, less its exports. It may lend that to be shared, and count what it is lent.</summary>
    private void AddDemands()
    {
        var held = Bids.SelectMany(
                bid => bid.Bid.Parts,
                (bid, part) => (part.Place, Term: (bid.Ratio, (double)part.Mw))
            )
            .Concat(
                _transfers.SelectMany(transfer =>
                    new[]
                    {
                        (Place: transfer.Key.To, Term: (transfer.Value.Exchanged, 1.0)),
                        (Place: transfer.Key.From, Term: (transfer.Value.Exchanged, -1.0)),
                    }
                )
            )
            .ToLookup(term => term.Place, term => term.Term);
        var shared = _transfers.Where(transfer => transfer.Value.Shared is not null).ToList();
        var (lent, borrowed) = (
            shared.ToLookup(transfer => transfer.Key.From, transfer => (transfer.Value.Shared!, -1.0)),
            shared.ToLookup(transfer => transfer.Key.To, transfer => (transfer.Value.Shared!, 1.0))
        );
        foreach (var place in _problem.Demands.Keys.Union(held.Select(same => same.Key)))
        {
            var (demand, tolerance) = _problem.Demands.GetValueOrDefault(place);
            _model.Row(0, Infinity, held[place].Concat(lent[place]));
            if (borrowed.Contains(place))
                _model.Row(-Infinity, (double)tolerance, borrowed[place]);
            if (demand > 0)
                _model.Row(
                    (double)demand,
                    Infinity,
                    held[place].Concat(borrowed[place]).Append((_unmet[place] = _model.Variable(0, 0), 1))
                );
        }
    }
}

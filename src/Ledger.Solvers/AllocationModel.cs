using Google.OrTools.LinearSolver;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Solvers;

/// <summary>
/// An allocation problem as a mixed-integer program. Among equally good allocations, the order of its variables and
/// rows decides which one is found.
/// </summary>
internal sealed class AllocationModel : IDisposable
{
    /// <summary>A program with no more yes-or-no choices than this is solved to its exact optimum.</summary>
    private const int SmallProgram = 100;

    private const double Infinity = double.PositiveInfinity;

    /// <summary>
    /// Every bid and all capacity cost this much more, in EUR/MW/h. So on a tie the energy market keeps the capacity
    /// (Art. 9(5)), and no bid is accepted for nothing.
    /// </summary>
    private const double Reluctance = 1e-5;

    private readonly Model _model = new("SCIP");
    private readonly AllocationProblem _problem;
    private readonly Variable?[] _ratios;
    private readonly Dictionary<int, Variable> _isAccepted = [];
    private readonly Dictionary<Transfer, TransferVariables> _transfers = [];
    private readonly Dictionary<Place, Variable> _unmetMw = [];

    public AllocationModel(AllocationProblem problem)
    {
        _problem = problem;
        _ratios = Array.ConvertAll(UsefulBids.Find(problem), isUseful => isUseful ? _model.Variable(0, 1) : null);
        AddBids();
        AddExclusiveGroups();
        AddTransfers();
        AddDemands();
    }

    private IEnumerable<BidVariable> Bids =>
        Enumerable
            .Range(0, _ratios.Length)
            .Where(index => _ratios[index] is not null)
            .Select(index => new BidVariable(_problem.Bids[index], index, _ratios[index]!));

    /// <summary>Gives null if the time runs out before any allocation is found.</summary>
    public Allocation? Solve(Func<long> millisecondsLeft)
    {
        var costs = Costs();
        var status = Minimise(costs, millisecondsLeft());
        var isProven = true;
        if (status == Solver.ResultStatus.INFEASIBLE)
        {
            // Some demand cannot be met. So the least unmet demand is found first, and then kept.
            foreach (var variable in _unmetMw.Values)
                variable.SetUb(Infinity);
            List<LinearTerm> unmet =
            [
                .. _unmetMw.Select(place => new LinearTerm(place.Value, (double)_problem.HoursOf(place.Key.Period))),
            ];
            status = Minimise(unmet, millisecondsLeft() / 2);
            if (!HasSolution(status))
                return null;
            isProven = status == Solver.ResultStatus.OPTIMAL;
            _model.Row(-Infinity, _model.Solver.Objective().Value() * (1 + 1e-12), unmet);
            status = Minimise(costs, millisecondsLeft());
        }
        return HasSolution(status) ? ReadSolution(isProven && status == Solver.ResultStatus.OPTIMAL) : null;
    }

    public void Interrupt() => _model.Solver.InterruptSolve();

    public void Dispose() => _model.Dispose();

    private void AddBids()
    {
        var parents = _problem.Parents();
        foreach (var (bid, index, ratio) in Bids)
        {
            if (bid.LeastRatio > 0 || bid.ExclusiveGroup is not null)
            {
                var isAccepted = _isAccepted[index] = _model.Solver.MakeBoolVar("");
                _model.Row(-Infinity, 0, [new(ratio, 1), new(isAccepted, -1)]);
                _model.Row(0, Infinity, [new(ratio, 1), new(isAccepted, -(double)bid.LeastRatio)]);
            }
            foreach (var parent in parents[index])
                _model.Row(-Infinity, 0, [new(ratio, 1), new(_ratios[parent]!, -1)]);
            if (parents[index].Length == 0 && bid.LinkedTo is { } earlier)
                ratio.SetUb((double)_problem.EarlierRatios.GetValueOrDefault(earlier));
            else if (bid.MostRatio < 1)
                ratio.SetUb((double)bid.MostRatio);
        }
    }

    private void AddExclusiveGroups()
    {
        var groups =
            from each in Bids
            where each.Bid.ExclusiveGroup is not null
            from period in each.Bid.Parts.Select(part => part.Place.Period).Distinct()
            group new LinearTerm(_isAccepted[each.Index], 1) by (each.Bid.ExclusiveGroup, period);
        foreach (var rivals in groups)
            _model.Row(-Infinity, 1, rivals);
    }

    /// <summary>Art. 9(7): nothing is netted, so every use of a route adds to the others.</summary>
    private void AddTransfers()
    {
        foreach (var uses in _problem.Transfers().GroupBy(transfer => new RoutePeriod(transfer.Route, transfer.Period)))
        {
            var limitMw = _problem.Corridors[uses.Key].Mw;
            if (limitMw == 0)
                continue;
            foreach (var transfer in uses)
            {
                var mayShare = _problem.Demands.GetValueOrDefault(transfer.To).ToleranceMw > 0;
                _transfers[transfer] = new(
                    _model.Variable(0, Infinity),
                    mayShare ? _model.Variable(0, Infinity) : null
                );
            }
            _model.Row(-Infinity, (double)limitMw, uses.SelectMany(transfer => _transfers[transfer].Times(1)));
        }
    }

    /// <summary>
    /// A zone holds its accepted bids and its imports, less its exports. It may lend that to be shared, and count what
    /// it is lent.
    /// </summary>
    private void AddDemands()
    {
        var (held, lent, borrowed) = (new TermsByPlace(), new TermsByPlace(), new TermsByPlace());
        foreach (var (bid, _, ratio) in Bids)
        {
            foreach (var part in bid.Parts)
                held.Add(part.Place, ratio, (double)part.Mw);
        }
        foreach (var (transfer, variables) in _transfers)
        {
            held.Add(transfer.To, variables.ExchangedMw, 1);
            held.Add(transfer.From, variables.ExchangedMw, -1);
            if (variables.SharedMw is not { } shared)
                continue;
            lent.Add(transfer.From, shared, -1);
            borrowed.Add(transfer.To, shared, 1);
        }

        foreach (var place in _problem.Demands.Keys.Union(held.Places))
        {
            var demand = _problem.Demands.GetValueOrDefault(place);
            _model.Row(0, Infinity, [.. held[place], .. lent[place]]);
            if (borrowed[place].Count > 0)
                _model.Row(-Infinity, (double)demand.ToleranceMw, borrowed[place]);
            if (demand.Mw <= 0)
                continue;
            _unmetMw[place] = _model.Variable(0, 0);
            _model.Row((double)demand.Mw, Infinity, [.. held[place], .. borrowed[place], new(_unmetMw[place], 1)]);
        }
    }

    private List<LinearTerm> Costs()
    {
        List<LinearTerm> costs = [];
        foreach (var (bid, _, ratio) in Bids)
            costs.Add(
                new(
                    ratio,
                    bid.Parts.Sum(part =>
                        (double)(part.Mw * _problem.HoursOf(part.Place.Period)) * ((double)part.Price + Reluctance)
                    )
                )
            );
        foreach (var (transfer, variables) in _transfers)
        {
            var eurPerMw =
                (double)_problem.HoursOf(transfer.Period) * ((double)_problem.CorridorOf(transfer).Cost + Reluctance);
            costs.AddRange(variables.Times(eurPerMw));
        }
        return costs;
    }

    private Solver.ResultStatus Minimise(List<LinearTerm> objective, long milliseconds)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(
            MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP,
            _isAccepted.Count <= SmallProgram ? 0 : (double)AllocationProgram.OptimalityGap
        );
        _model.Minimise(objective);
        _model.Solver.SetTimeLimit(Math.Max(milliseconds, 1));
        return _model.Solver.Solve(parameters);
    }

    private Allocation ReadSolution(bool isProven)
    {
        var transfers = _transfers.ToDictionary(
            each => each.Key,
            each => new Moved(MwOf(each.Value.ExchangedMw), MwOf(each.Value.SharedMw))
        );
        var unmetMw = _unmetMw.ToDictionary(each => each.Key, each => MwOf(each.Value));
        var (cost, bound) = (_model.Solver.Objective().Value(), _model.Solver.Objective().BestBound());
        return new(
            [.. _ratios.Select(RatioOf)],
            transfers.Where(each => each.Value.Mw > 0).ToDictionary(),
            unmetMw.Where(each => each.Value > 0).ToDictionary(),
            (decimal)Math.Clamp(Math.Abs(cost - bound) / Math.Max(Math.Abs(cost), 1e-9), 0, 1),
            RanOutOfTime: !isProven
        );

        static decimal RatioOf(Variable? ratio) =>
            ratio is null || ratio.SolutionValue() < 1e-9 ? 0 : Math.Min((decimal)ratio.SolutionValue(), 1);

        static decimal MwOf(Variable? mw) => mw is null ? 0 : decimal.Round((decimal)mw.SolutionValue(), 6);
    }

    private static bool HasSolution(Solver.ResultStatus status) =>
        status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE;

    private sealed record BidVariable(AllocationBid Bid, int Index, Variable Ratio);

    /// <param name="SharedMw">It is null where the recipient has no tolerance band.</param>
    private sealed record TransferVariables(Variable ExchangedMw, Variable? SharedMw)
    {
        public LinearTerm[] Times(double factor) =>
            SharedMw is null ? [new(ExchangedMw, factor)] : [new(ExchangedMw, factor), new(SharedMw, factor)];
    }

    private sealed class TermsByPlace
    {
        private readonly OrderedDictionary<Place, List<LinearTerm>> _terms = [];

        public IEnumerable<Place> Places => _terms.Keys;

        public List<LinearTerm> this[Place place] => _terms.GetValueOrDefault(place) ?? [];

        public void Add(Place place, Variable variable, double factor)
        {
            _terms.TryAdd(place, []);
            _terms[place].Add(new(variable, factor));
        }
    }
}

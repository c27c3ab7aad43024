using System.Diagnostics;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Solvers;

/// <summary>
/// Finds the optimum of Allocation, Art. 9. It seeks first the least unmet demand, and then the least cost of accepted
/// bids and of capacity at its forecast value.
/// </summary>
public static class AllocationProgram
{
    /// <summary>A large program counts as solved at this optimality gap. A small one is solved to none.</summary>
    public const decimal OptimalityGap = 0.0001m;

    private const int LeastMilliseconds = 200;

    /// <summary>Solves the parts of the day that are independent one after another, within one time limit.</summary>
    /// <exception cref="RefusedException">The time ran out before any allocation was found.</exception>
    public static Allocation Solve(AllocationProblem problem, Duration limit, CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        var subproblems = problem.Split();
        List<Solved> solved = [];
        foreach (var (index, subproblem) in subproblems.Index())
        {
            var ownMilliseconds =
                ShareOfTime(subproblems[index..]) * (limit.TotalMilliseconds - clock.ElapsedMilliseconds);
            var until = clock.ElapsedMilliseconds + (long)ownMilliseconds;
            using var model = new AllocationModel(subproblem.Problem);
            using var interruption = cancellation.Register(model.Interrupt);
            var found = model.Solve(() => Math.Max(until - clock.ElapsedMilliseconds, LeastMilliseconds));
            cancellation.ThrowIfCancellationRequested();
            solved.Add(new(subproblem, found ?? throw new RefusedException(new NoAllocationInTime())));
        }
        return Joined(problem, solved);
    }

    /// <summary>
    /// Most subproblems need little of their time, so the next one may take three times its share of what is left.
    /// </summary>
    private static double ShareOfTime(List<Subproblem> remaining)
    {
        var bySize = 3.0 * (remaining[0].BidIndexes.Length + 1) / remaining.Sum(later => later.BidIndexes.Length + 1);
        return Math.Min(bySize, remaining.Count == 1 ? 1 : 0.75);
    }

    private static Allocation Joined(AllocationProblem problem, List<Solved> solved)
    {
        var ratios = new decimal[problem.Bids.Count];
        foreach (var (index, ratio) in solved.SelectMany(part => part.Subproblem.BidIndexes.Zip(part.Found.Ratios)))
            ratios[index] = ratio;
        return new(
            ratios,
            solved.SelectMany(part => part.Found.Transfers).ToDictionary(),
            solved.SelectMany(part => part.Found.UnmetMw).ToDictionary(),
            solved.Sum(part => part.Found.OptimalityGap * part.SizeEur)
                / Math.Max(solved.Sum(part => part.SizeEur), 0.01m),
            solved.Exists(part => part.Found.RanOutOfTime)
        );
    }

    private sealed record Solved(Subproblem Subproblem, Allocation Found)
    {
        /// <summary>The subproblem's optimality gap is weighted by this.</summary>
        public decimal SizeEur { get; } = Math.Abs(Subproblem.Problem.CostEur(Found));
    }
}

public sealed record NoAllocationInTime : Message;

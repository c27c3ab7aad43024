using Ledger.Domain.Rules.Reserves;

namespace Ledger.Solvers;

/// <summary>
/// Leaves out of the program the plain bids that cheaper plain ones make needless. That never changes the optimum.
/// </summary>
internal static class UsefulBids
{
    /// <summary>Tells for each bid whether the program needs it.</summary>
    public static bool[] Find(AllocationProblem problem)
    {
        var bids = problem.Bids;
        var parents = bids.Select(bid => bid.LinkedTo).OfType<string>().ToHashSet();
        var exportableMw = problem
            .Transfers()
            .ToLookup(transfer => transfer.From, transfer => problem.CorridorOf(transfer).Mw);
        var isUseful = bids.Select(_ => true).ToArray();
        var plain = Enumerable
            .Range(0, bids.Count)
            .Where(index => IsPlain(bids[index]) && !parents.Contains(bids[index].Id));
        foreach (var place in plain.GroupBy(index => bids[index].Parts[0].Place))
        {
            var neededMw = problem.Demands.GetValueOrDefault(place.Key).Mw + exportableMw[place.Key].Sum();
            foreach (var index in place.OrderBy(index => bids[index].Parts[0].Price))
            {
                isUseful[index] = neededMw > 0;
                neededMw -= bids[index].Parts[0].Mw;
            }
        }
        return isUseful;
    }

    private static bool IsPlain(AllocationBid bid) =>
        bid is { Parts: [{ Price: >= 0 }], LeastRatio: 0, MostRatio: 1, LinkedTo: null, ExclusiveGroup: null };
}

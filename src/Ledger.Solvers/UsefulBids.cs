using Ledger.Domain.Rules.Reserves;

namespace Ledger.Solvers;

/// <summary>Leaves out of the program the plain bids that cheaper plain ones make needless. That never changes the optimum.</summary>
internal static class UsefulBids
{
    public static bool[] Of(AllocationProblem problem)
    {
        var parents = problem.Bids.Select(bid => bid.LinkedTo).OfType<string>().ToHashSet();
        var exportable = problem
            .Transfers()
            .ToLookup(transfer => transfer.From, transfer => problem.Corridors[(transfer.Route, transfer.Period)].Mw);
        var useful = problem.Bids.Select(_ => true).ToArray();
        var plain = problem
            .Bids.Index()
            .Where(bid =>
                bid.Item is { Parts: [{ Price: >= 0 }], LeastRatio: 0, LinkedTo: null, ExclusiveGroup: null }
                && !parents.Contains(bid.Item.Id)
            );
        foreach (var place in plain.GroupBy(bid => bid.Item.Parts[0].Place))
        {
            var needed = problem.Demands.GetValueOrDefault(place.Key).Mw + exportable[place.Key].Sum();
            foreach (var (index, bid) in place.OrderBy(bid => bid.Item.Parts[0].Price))
                (useful[index], needed) = (needed > 0, needed - bid.Parts[0].Mw);
        }
        return useful;
    }
}

namespace Ledger.Domain.Rules.Reserves;

/// <summary>The zones' marginal prices, whose difference is the price of capacity (Allocation, Art. 10).</summary>
public static class ReservePrices
{
    /// <summary>
    /// Choice: under pay-as-cleared, the lowest prices that cover each accepted bid, and put a zone that imports by
    /// exchange at least the forecast value above its supplier. Under pay-as-bid, the highest accepted bids; a zone with
    /// none takes its dearest supplier's.
    /// </summary>
    public static Dictionary<Place, decimal> Of(AllocationProblem problem, Allocation allocation, bool paysAsBid)
    {
        var accepted = problem
            .Bids.Zip(allocation.Ratios)
            .Where(bid => bid.Second > 0)
            .SelectMany(bid => bid.First.Parts)
            .GroupBy(part => part.Place)
            .ToDictionary(same => same.Key, same => same.Max(part => part.Price));
        var prices = new Dictionary<Place, decimal>(accepted);
        foreach (var transfers in allocation.Transfers.GroupBy(moved => (moved.Key.Direction, moved.Key.Period)))
        {
            // A chain of suppliers has no more links than there are transfers.
            foreach (var (transfer, moved) in transfers.SelectMany(_ => transfers))
            {
                if (
                    (paysAsBid ? accepted.ContainsKey(transfer.To) : moved.Exchanged == 0)
                    || !prices.TryGetValue(transfer.From, out var supplier)
                )
                    continue;
                var least = supplier + (paysAsBid ? 0 : problem.Corridors[(transfer.Route, transfer.Period)].Forecast);
                prices[transfer.To] = Math.Max(least, prices.GetValueOrDefault(transfer.To, least));
            }
        }
        foreach (var place in allocation.Transfers.Keys.SelectMany(transfer => (Place[])[transfer.From, transfer.To]))
            prices.TryAdd(place, 0);
        return prices;
    }
}

namespace Ledger.Domain.Rules.Reserves;

/// <summary>
/// The zones' marginal prices in EUR/MW/h, whose difference is the price of capacity (Allocation, Art. 10).
/// </summary>
public static class ReservePrices
{
    /// <summary>
    /// Gives a price for each place that has an accepted bid or a transfer. A zone starts from its dearest accepted
    /// bid, and an import may raise its price.
    /// </summary>
    /// <param name="areCoupled">Under pay-as-cleared, <see cref="CoupledPrices"/> then gives the prices.</param>
    public static Dictionary<Place, decimal> Calculate(
        AllocationProblem problem,
        Allocation allocation,
        bool paysAsBid,
        bool areCoupled
    )
    {
        var dearest = DearestAccepted(problem, allocation);
        if (areCoupled && !paysAsBid)
            return CoupledPrices.Calculate(problem, allocation, dearest);

        var prices = new Dictionary<Place, decimal>(dearest);
        foreach (var transfers in allocation.Transfers.GroupBy(moved => (moved.Key.Direction, moved.Key.Period)))
        {
            // A price passes along a chain of suppliers, which has no more links than there are transfers.
            for (var pass = transfers.Count(); pass > 0; pass--)
            {
                foreach (var (transfer, moved) in transfers)
                {
                    if (LeastPriceOfRecipient(transfer, moved) is { } least)
                        prices[transfer.To] = Math.Max(least, prices.GetValueOrDefault(transfer.To, least));
                }
            }
        }
        foreach (var transfer in allocation.Transfers.Keys)
        {
            prices.TryAdd(transfer.From, 0);
            prices.TryAdd(transfer.To, 0);
        }
        return prices;

        decimal? LeastPriceOfRecipient(Transfer transfer, Moved moved)
        {
            if (!prices.TryGetValue(transfer.From, out var supplierPrice))
                return null;

            // Choice, for pay-as-bid: only a zone without an accepted bid takes its dearest supplier's price.
            if (paysAsBid)
                return dearest.ContainsKey(transfer.To) ? null : supplierPrice;

            // Choice, for pay-as-cleared: a zone that imports by exchange is the forecast value above its supplier, or
            // more.
            return moved.ExchangedMw == 0 ? null : supplierPrice + problem.CorridorOf(transfer).Forecast;
        }
    }

    private static Dictionary<Place, decimal> DearestAccepted(AllocationProblem problem, Allocation allocation) =>
        problem
            .Bids.Where((_, index) => allocation.Ratios[index] > 0)
            .SelectMany(bid => bid.Parts)
            .GroupBy(part => part.Place)
            .ToDictionary(same => same.Key, same => same.Max(part => part.Price));
}

namespace Ledger.Domain.Rules.Reserves;

/// <summary>
/// Cross-zonal marginal prices under pay-as-cleared, in EUR/MW/h (Allocation, Art. 3(2) and 10(3)). Choice: they are
/// the lowest that cover each accepted bid, and that set each recipient above its supplier by the cost of the capacity.
/// The difference may be greater only where the limit is reached.
/// </summary>
internal static class CoupledPrices
{
    /// <summary>The solver rounds each transfer to millionths, so a route with no more left than this is full.</summary>
    private const decimal RoundingMw = 0.000_01m;

    /// <param name="dearest">It has the price of the dearest accepted bid in each place.</param>
    public static Dictionary<Place, decimal> Calculate(
        AllocationProblem problem,
        Allocation allocation,
        Dictionary<Place, decimal> dearest
    )
    {
        var usedMw = allocation
            .Transfers.AggregateBy(
                moved => new RoutePeriod(moved.Key.Route, moved.Key.Period),
                0m,
                (sum, moved) => sum + moved.Value.Mw
            )
            .ToDictionary();
        var prices = new Dictionary<Place, decimal>(dearest);
        foreach (var same in allocation.Transfers.Keys.GroupBy(transfer => (transfer.Direction, transfer.Period)))
        {
            // Exchange comes first, since the differences that sharing asks for can contradict those of exchange.
            List<Transfer> transfers =
            [
                .. same.OrderBy(transfer => (allocation.Transfers[transfer].ExchangedMw == 0, transfer.Route)),
            ];
            var margins = MarginsOf(transfers);
            foreach (var place in margins.Places)
                prices[place] = margins.LowestPrice(place, dearest) ?? 0;
        }
        return prices;

        PriceMargins MarginsOf(List<Transfer> transfers)
        {
            var (chains, margins) = (new PriceMargins(transfers), new PriceMargins(transfers));
            foreach (var transfer in transfers)
                chains.TryRequire(transfer.From, transfer.To, 0);
            foreach (var transfer in transfers)
            {
                // Choice: zones that share with each other in a ring cannot each lie above the other.
                if (allocation.Transfers[transfer].ExchangedMw == 0 && chains.Binds(transfer.To, transfer.From))
                {
                    margins.TryRequire(transfer.From, transfer.To, 0);
                    continue;
                }

                var corridor = problem.CorridorOf(transfer);
                margins.TryRequire(transfer.From, transfer.To, corridor.Cost);
                if (corridor.Mw - usedMw[new(transfer.Route, transfer.Period)] > RoundingMw)
                    margins.TryRequire(transfer.To, transfer.From, -corridor.Cost);
            }
            return margins;
        }
    }
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.SystemConstraints;

/// <summary>What a TSO pays a provider for a bid that was selected for system constraints.</summary>
/// <param name="Interval">This part of the bid's time lies in the quarter-hour.</param>
/// <param name="Cbmp">This is the area's mean price during that time, in EUR/MWh.</param>
public sealed record BidPayment(ConstraintBid Bid, DayInterval Interval, Fraction Cbmp)
{
    /// <summary>
    /// The provider gets the CBMP, which such a bid does not set, or the bid's own price where that is better for it
    /// (the struck text of Pricing). For downward energy the provider pays.
    /// </summary>
    public Fraction Eur =>
        Bid.Mw
        * Interval.Hours
        * (Bid.Direction == Direction.Up ? Fraction.Max(Cbmp, Bid.BidPrice) : -Fraction.Min(Cbmp, Bid.BidPrice));
}

/// <summary>
/// What activations for system constraints cost an area in one quarter-hour (the proposal's Art. 6(2)).
/// </summary>
/// <param name="BalancingEur">The TSO paid this to providers whose bids were selected for balancing.</param>
/// <param name="Bids">The TSO paid these for bids that were selected for system constraints.</param>
/// <param name="EnergyAmount">The area's exchanges of the product were posted at this amount.</param>
/// <param name="Demands">These are the area's demands.</param>
/// <param name="Sources">These recorded series were read.</param>
public sealed record Reimbursement(
    Area Area,
    Party Tso,
    Fraction BalancingEur,
    IReadOnlyList<BidPayment> Bids,
    Money EnergyAmount,
    IReadOnlyList<DemandCost> Demands,
    IReadOnlyList<SeriesUsed> Sources
)
{
    public Fraction PaymentsEur => BalancingEur + Bids.Sum(bid => bid.Eur);

    public Fraction Eur => PaymentsEur - EnergyAmount.Exact - Demands.Sum(demand => demand.Eur);

    /// <summary>Calculates it from time-weighted means over the quarter-hour, which is our choice.</summary>
    /// <param name="bids">These are the area's bids for system constraints in the quarter-hour.</param>
    public static Reimbursement Calculate(
        SettlementDayContext context,
        Product product,
        Area area,
        DayInterval quarter,
        IEnumerable<BorderExchange> exchanges,
        IEnumerable<ConstraintBid> bids
    )
    {
        var payments = Curve.Recorded(context.Inputs, new(SeriesKind.ProviderPayments, product, area));
        var balancingEur = context.MeanOf(payments, quarter) * quarter.Hours;
        List<SeriesUsed> sources = [.. payments.Used(quarter)];
        var demands = DemandCost.During(context, product, area, quarter, sources);
        var energyAmount = exchanges
            .SelectMany(exchange => exchange.EnergyPostings())
            .Where(posting => posting.Account.Area == area)
            .Sum(posting => posting.Amount);
        List<BidPayment> paid = [.. bids.Select(PaymentFor)];
        foreach (var used in sources)
            context.Usage?.Add(used.Key, used.Interval);
        return new(area, context.TsoOf(area, quarter) ?? default, balancingEur, paid, energyAmount, demands, sources);

        BidPayment PaymentFor(ConstraintBid bid)
        {
            var interval = bid.Interval.Within(quarter);
            var cbmp = context.Prices.Of(product, area, product == Product.MfrrDirect ? bid.Direction : null);
            sources.AddRange(cbmp.Used(interval));
            context.Usage?.Add(bid);
            return new(bid, interval, context.MeanOf(cbmp, interval));
        }
    }
}

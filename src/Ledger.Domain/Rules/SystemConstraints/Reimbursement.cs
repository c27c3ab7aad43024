using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.SystemConstraints;

/// <summary>A bid that a platform selected for system constraints, for the part of it that lies in one day.</summary>
public sealed record ConstraintBid(
    string Id,
    Product Product,
    Area Area,
    Direction Direction,
    DayInterval Interval,
    Fraction Mw,
    Fraction BidPrice
)
{
    public static ConstraintBid From(Cells row, MarketDay day) =>
        new(
            row["id"],
            new(row["product"]),
            new(row["area"]),
            new(row["direction"]),
            day.Clip(FactTables.IntervalOf(FactTables.ConstraintBids, row)),
            Micros.Parse(row["mw"]),
            Micros.Parse(row["bid_price"])
        );

    /// <summary>
    /// What the TSO pays its provider: the CBMP, which such a bid does not set, or the bid's own price where that is
    /// better for the provider (the struck text of Pricing). For downward energy the provider pays.
    /// </summary>
    public Fraction PaymentEur(DayInterval quarter, Fraction cbmp) =>
        Mw
        * Interval.Within(quarter).Hours
        * (Direction == Direction.Up ? Fraction.Max(cbmp, BidPrice) : -Fraction.Min(cbmp, BidPrice));
}

/// <summary>What activations for system constraints cost an area in one quarter-hour (the proposal's Art. 6(2)).</summary>
/// <param name="BalancingEur">Its payments to providers whose bids were selected for balancing.</param>
/// <param name="Bids">Its payments for bids selected for system constraints.</param>
/// <param name="EnergyAmount">What its exchanges of the product were posted at.</param>
/// <param name="DemandPrice">What a MWh of its demand would have cost without the constraints.</param>
public sealed record Reimbursement(
    Area Area,
    Party Tso,
    Fraction BalancingEur,
    IReadOnlyList<(ConstraintBid Bid, Fraction Cbmp, Fraction Eur)> Bids,
    Money EnergyAmount,
    Fraction DemandMwh,
    Fraction DemandPrice
)
{
    public Fraction PaymentsEur => BalancingEur + Bids.Sum(bid => bid.Eur);

    public Fraction Eur => PaymentsEur - EnergyAmount.Exact - DemandMwh * DemandPrice;

    public static SeriesKey[] Sources(Product product, Area area) =>
        [
            .. new[]
            {
                SeriesKind.ProviderPayments,
                SeriesKind.Demand,
                SeriesKind.UnconstrainedPrice,
                SeriesKind.DemandPrice,
            }.Select(kind => new SeriesKey(kind, product, area)),
        ];

    public static Reimbursement Of(
        SettlementDayContext context,
        Product product,
        Area area,
        DayInterval quarter,
        IEnumerable<BorderExchange> exchanges,
        IEnumerable<ConstraintBid> bids
    )
    {
        var demandMwh = Mean(SeriesKind.Demand) * quarter.Hours;
        var price = demandMwh.IsZero ? 0 : Mean(SeriesKind.UnconstrainedPrice);
        if (!demandMwh.IsZero && context.Inputs[new(SeriesKind.DemandPrice, product, area)].Touches(quarter))
            price =
                demandMwh.Sign > 0
                    ? Fraction.Min(price, Mean(SeriesKind.DemandPrice))
                    : Fraction.Max(price, Mean(SeriesKind.DemandPrice));

        var payments =
            from bid in bids
            let cbmp = context.MeanOf(
                context.Prices.Of(product, area, product == Product.MfrrDirect ? bid.Direction : null),
                bid.Interval.Within(quarter)
            )
            select (bid, cbmp, bid.PaymentEur(quarter, cbmp));
        var energy = exchanges
            .SelectMany(exchange => (Posting[])[exchange.Export, exchange.Import])
            .Where(posting => posting.Account.Area == area)
            .Sum(posting => posting.Amount);
        return new(
            area,
            context.TsoOf(area, quarter) ?? default,
            Mean(SeriesKind.ProviderPayments) * quarter.Hours,
            [.. payments],
            energy,
            demandMwh,
            price
        );

        Fraction Mean(SeriesKind kind) => context.MeanOf(Curve.Of(context.Inputs, new(kind, product, area)), quarter);
    }
}

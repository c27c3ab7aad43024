using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>The net energy of one product that was meant to cross a link.</summary>
public sealed record IntendedExchange(Product Product, Fraction Mwh);

/// <summary>An area's time-weighted mean price over a period, and the curve that it comes from.</summary>
public sealed record MeanPrice(Area Area, Curve Curve, Fraction EurPerMwh);

/// <summary>
/// What was metered on a link in one period beyond all that was intended (Asynchronous, Art. 5 and 6 on unintended
/// exchange). Volumes count from the link's first area to its second.
/// </summary>
/// <param name="Intended">These are the schedule and each further exchange.</param>
/// <param name="Prices">
/// These are the prices of the annex's two areas. There are none if there is no volume to price.
/// </param>
public sealed record UnintendedExchange(
    Fraction MeteredMwh,
    IReadOnlyList<IntendedExchange> Intended,
    IReadOnlyList<MeanPrice> Prices
)
{
    /// <summary>Art. 5(3): the volume is what was metered, less all that was intended.</summary>
    public Fraction Mwh => MeteredMwh - Intended.Sum(part => part.Mwh);

    /// <summary>Annexes 1-9: the price is the average of the two areas' prices.</summary>
    public Fraction Price => Prices.Sum(price => price.EurPerMwh) / 2;

    public Fraction Eur => Mwh * Price;

    /// <summary>Gives null if the period has neither metering nor a schedule.</summary>
    public static UnintendedExchange? During(
        SettlementDayContext context,
        LinkFlows flows,
        DayInterval period,
        IReadOnlyList<FcpExchange> fcp
    )
    {
        var link = flows.Link;
        var forward = link.Border.Forward;
        var metered = flows.Sent(Product.Metered, forward);
        var scheduled = flows.Sent(Product.Scheduled, forward);
        if (!metered.Touches(period) && !scheduled.Touches(period))
            return null;

        var gapsBefore = context.Gaps.Count;

        // Art. 5(1)(a): RR is always in the schedule. Art. 5(2): ramping energy is recorded as bilateral.
        List<IntendedExchange> intended =
        [
            FlowOf(Product.Scheduled),
            FlowOf(Product.Afrr),
            FlowOf(Product.Netting),
            FlowOf(Product.Bilateral),
            new(Product.Fcp, fcp.Sum(exchange => exchange.Route == forward ? exchange.Mwh : -exchange.Mwh)),
        ];

        // Art. 5(1)(b): each kind of mFRR is reported in the schedule, or else in the accounting data.
        if (!link.HasScheduledMfrrInSchedule)
            intended.Add(FlowOf(Product.MfrrScheduled));
        if (!link.HasDirectMfrrInSchedule)
            intended.Add(new(Product.MfrrDirect, flows.DirectMwh(period) + flows.NetMwh(Product.MfrrDirect, period)));

        List<Product> deducted = [.. intended.Select(part => part.Product).Where(product => product != Product.Fcp)];
        new MeteringChecks(context, flows, period).Note(deducted, fcp);

        var exchange = new UnintendedExchange(flows.NetMwh(Product.Metered, period), intended, Prices: []);
        if (exchange.Mwh.IsZero && context.Gaps.Count == gapsBefore)
            return exchange;
        return exchange with { Prices = [MeanIn(link.PriceAreaA), MeanIn(link.PriceAreaB)] };

        IntendedExchange FlowOf(Product product) => new(product, flows.NetMwh(product, period));

        // Choice: each area's price is its time-weighted mean over the period.
        MeanPrice MeanIn(Area area)
        {
            var curve = context.Prices.Of(link.Price!.Value, area);
            context.Usage?.Add(curve, period);
            return new(area, curve, context.MeanOf(curve, period));
        }
    }
}

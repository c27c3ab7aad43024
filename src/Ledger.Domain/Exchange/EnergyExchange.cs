using Ledger.Domain.PriceLookup;

namespace Ledger.Domain.Exchange;

/// <summary>What went one way across a border in one quarter-hour, and what it is worth on both sides.</summary>
public sealed record BorderExchange(
    Product Product,
    Route Route,
    Stretch Quarter,
    Party Exporter,
    Party Importer,
    IReadOnlyList<Leg> Legs,
    Valuation Total
)
{
    /// <summary>The exporter receives what it sent × its own price (Settlement, Art. 3(1)(a) and 5).</summary>
    public Posting Export { get; } =
        Posting.For(new(Exporter, Component.Energy, Route.From, Route), Total.SentMwh, Total.ExporterEur);

    /// <summary>The importer pays what it received × its own price.</summary>
    public Posting Import { get; } =
        Posting.For(new(Importer, Component.Energy, Route.To, Route), -Total.ReceivedMwh, -Total.ImporterEur);

    /// <summary>What the two rounded postings leave to be shared.</summary>
    public Money Income => -(Export.Amount + Import.Amount);
}

/// <summary>
/// The exchange of one product's balancing energy (Settlement, Art. 4(1)-(5) and 5): per border and direction, never
/// netted over time, and each slice at its own prices.
/// </summary>
public sealed class EnergyExchange(Market market, Product product)
{
    private readonly List<(Route Route, SliceSum Sum, Leg[] Legs)> _flows =
    [
        .. from route in market.Flows.Routes(product)
        let flow = market.Flows.Along(product, route)
        where flow.IsUsed
        let leg = new Leg(flow, market.Prices.Of(product, route.From), market.Prices.Of(product, route.To))
        select (route, new SliceSum(leg, market.Gaps), new[] { leg }),
    ];

    private readonly ILookup<Stretch, ActivationPart> _activations = (
        product == Product.MfrrDirect ? DirectActivation.PartsOf(market.Inputs) : []
    ).ToLookup(part => part.Quarter);

    /// <summary>The exchanges that have a volume and no gap.</summary>
    public List<BorderExchange> During(Stretch quarter)
    {
        List<BorderExchange> exchanges = [];
        foreach (var (route, sum, legs) in _flows)
        {
            var before = market.Gaps.Count;
            if (Exchange(route, quarter, legs, sum.Over(quarter), before) is { } exchange)
                exchanges.Add(exchange);
        }
        foreach (var parts in _activations[quarter].GroupBy(part => part.Activation.Route).OrderBy(parts => parts.Key))
        {
            var (before, legs) = (market.Gaps.Count, parts.Select(LegOf).ToArray());
            var total = legs.Select(leg => new SliceSum(leg, market.Gaps).Over(quarter)).Aggregate((a, b) => a + b);
            if (Exchange(parts.Key, quarter, legs, total, before) is { } exchange)
                exchanges.Add(exchange);
        }
        return exchanges;
    }

    private bool IsGivenTwice(Route route, Stretch quarter) =>
        _activations[quarter].Any(part => part.Activation.Route == route)
        && !market.Flows.Of(product, route).Integral(quarter).IsZero;

    /// <param name="before">The count of gaps before <paramref name="total"/> was summed.</param>
    private BorderExchange? Exchange(Route route, Stretch quarter, Leg[] legs, in Valuation total, int before)
    {
        if (product == Product.MfrrDirect && !total.SentMwh.IsZero && IsGivenTwice(route, quarter))
            market.Gaps.Add(
                $"direct mFRR on {route} is given both as activations and as a flow, so it might count twice",
                quarter
            );
        if (total.SentMwh.IsZero && market.Gaps.Count == before)
            return null;
        return
            (market.TsoOf(route.From, quarter), market.TsoOf(route.To, quarter)) is ({ } exporter, { } importer)
            && market.Gaps.Count == before
            ? new(product, route, quarter, exporter, importer, legs, total)
            : null;
    }

    /// <summary>
    /// Choice: the first part takes its quarter-hour's price in the activation's direction. The second takes the
    /// <c>mfrr-da-next</c> price of its quarter-hour or, where there is none, that quarter-hour's <c>mfrr-da</c> price.
    /// </summary>
    private Leg LegOf(ActivationPart part)
    {
        var (route, direction) = (part.Activation.Route, part.Activation.Direction);
        return new(new(Series.Constant(part.Quarter, part.Mw)), PriceIn(route.From), PriceIn(route.To), part);

        Curve PriceIn(Area area) =>
            part.IsNext
                ? market
                    .Prices.Of(Product.MfrrDirectNext, area, direction)
                    .Else(market.Day, () => market.Prices.Of(product, area, direction)) with
                {
                    Missing = $"no mfrr-da-next or mfrr-da {direction} price for {area}",
                }
                : market.Prices.Of(product, area, direction);
    }
}

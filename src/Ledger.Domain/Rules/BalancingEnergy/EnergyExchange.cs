using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.BalancingEnergy;

/// <summary>What went one way across a border in one quarter-hour, and what it is worth on both sides.</summary>
public sealed record BorderExchange(
    Product Product,
    Route Route,
    DayInterval Quarter,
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
public sealed class EnergyExchange(SettlementDayContext context, Product product)
{
    private readonly List<(Route Route, SliceSum Sum, Leg[] Legs)> _flows =
    [
        .. from route in context.Flows.Routes(product)
        let flow = context.Flows.Along(product, route)
        where flow.IsUsed
        let leg = new Leg(flow, context.Prices.Of(product, route.From), context.Prices.Of(product, route.To))
        select (route, new SliceSum(leg, context.Gaps), new[] { leg }),
    ];

    private readonly ILookup<DayInterval, ActivationPart> _activations = (
        product == Product.MfrrDirect ? DirectActivation.PartsOf(context.Inputs) : []
    ).ToLookup(part => part.Quarter);

    /// <summary>The exchanges that have a volume and no gap.</summary>
    public List<BorderExchange> During(DayInterval quarter)
    {
        List<BorderExchange> exchanges = [];
        foreach (var (route, sum, legs) in _flows)
        {
            var before = context.Gaps.Count;
            if (Exchange(route, quarter, legs, sum.Over(quarter), before) is { } exchange)
                exchanges.Add(exchange);
        }
        foreach (var parts in _activations[quarter].GroupBy(part => part.Activation.Route).OrderBy(parts => parts.Key))
        {
            var (before, legs) = (context.Gaps.Count, parts.Select(LegOf).ToArray());
            var total = legs.Select(leg => new SliceSum(leg, context.Gaps).Over(quarter)).Aggregate((a, b) => a + b);
            if (Exchange(parts.Key, quarter, legs, total, before) is { } exchange)
                exchanges.Add(exchange);
        }
        return exchanges;
    }

    private bool IsGivenTwice(Route route, DayInterval quarter) =>
        _activations[quarter].Any(part => part.Activation.Route == route)
        && !context.Flows.Of(product, route).Integral(quarter).IsZero;

    /// <param name="before">The count of gaps before <paramref name="total"/> was summed.</param>
    private BorderExchange? Exchange(Route route, DayInterval quarter, Leg[] legs, in Valuation total, int before)
    {
        if (product == Product.MfrrDirect && !total.SentMwh.IsZero && IsGivenTwice(route, quarter))
            context.Gaps.Add(
                $"direct mFRR on {route} is given both as activations and as a flow, so it might count twice",
                quarter
            );
        if (total.SentMwh.IsZero && context.Gaps.Count == before)
            return null;
        return
            (context.TsoOf(route.From, quarter), context.TsoOf(route.To, quarter)) is ({ } exporter, { } importer)
            && context.Gaps.Count == before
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
                ? context
                    .Prices.Of(Product.MfrrDirectNext, area, direction)
                    .Else(context.Day, () => context.Prices.Of(product, area, direction)) with
                {
                    Missing = $"no mfrr-da-next or mfrr-da {direction} price for {area}",
                }
                : context.Prices.Of(product, area, direction);
    }
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.BalancingEnergy;

/// <summary>
/// The exchange of one product's balancing energy (Settlement, Art. 4(1)-(5) and 5). Each border and direction stands
/// alone, nothing is netted over time, and each slice has its own prices.
/// </summary>
public sealed class EnergyExchange
{
    private readonly SettlementDayContext _context;
    private readonly Product _product;
    private readonly List<RecordedFlow> _flows = [];
    private readonly ILookup<DayInterval, ActivationPart> _activations;

    public EnergyExchange(SettlementDayContext context, Product product)
    {
        (_context, _product) = (context, product);
        foreach (var route in context.Flows.Routes(product))
        {
            context.Usage?.Add(SeriesKey.Flow(product, route), context.Day.Whole);
            context.Usage?.AddReceived(SeriesKey.Flow(product, route), context.Day.Whole);
            var flow = context.Flows.Along(product, route);
            if (!flow.IsUsed)
                continue;
            var leg = new Leg(flow, context.Prices.Of(product, route.From), context.Prices.Of(product, route.To));
            _flows.Add(new(route, [leg], new(leg, context.Gaps)));
        }

        var activations = product == Product.MfrrDirect ? context.Inputs.ActivationParts : [];
        _activations = activations.ToLookup(part => part.Quarter);
        if (product == Product.MfrrDirect)
            context.Usage?.Add(context.Inputs.DirectActivations);
    }

    /// <summary>
    /// Gives the exchanges that have a volume and no gap: first the recorded flows, and then the direct activations.
    /// </summary>
    public List<BorderExchange> During(DayInterval quarter)
    {
        List<BorderExchange> exchanges = [];
        foreach (var flow in _flows)
        {
            var gapsBefore = _context.Gaps.Count;
            if (Exchange(flow.Route, quarter, flow.Legs, flow.Sum.Over(quarter), gapsBefore) is { } exchange)
                exchanges.Add(exchange);
        }

        // Choice: the direct activations of one route and quarter-hour make one exchange.
        foreach (var parts in _activations[quarter].GroupBy(part => part.Activation.Route).OrderBy(parts => parts.Key))
        {
            var gapsBefore = _context.Gaps.Count;
            var legs = parts.Select(LegOf).ToArray();
            var total = legs.Select(leg => new SliceSum(leg, _context.Gaps).Over(quarter)).Aggregate((a, b) => a + b);
            if (Exchange(parts.Key, quarter, legs, total, gapsBefore) is { } exchange)
                exchanges.Add(exchange);
        }
        return exchanges;
    }

    /// <param name="gapsBefore">This was the count of gaps before <paramref name="total"/> was summed.</param>
    private BorderExchange? Exchange(Route route, DayInterval quarter, Leg[] legs, in Valuation total, int gapsBefore)
    {
        if (_product == Product.MfrrDirect && !total.SentMwh.IsZero && IsGivenTwice(route, quarter))
            _context.Gaps.Add(
                $"direct mFRR on {route} is given both as activations and as a flow, so it might count twice",
                quarter
            );
        if (total.SentMwh.IsZero && _context.Gaps.Count == gapsBefore)
            return null;

        foreach (var leg in legs)
        {
            _context.Usage?.Add(leg.ExporterPrice, quarter);
            _context.Usage?.Add(leg.ImporterPrice, quarter);
        }

        // Both TSOs are looked for even after a gap, so that all gaps are named at once.
        var exporter = _context.TsoOf(route.From, quarter);
        var importer = _context.TsoOf(route.To, quarter);
        if (exporter is null || importer is null || _context.Gaps.Count > gapsBefore)
            return null;
        return new(_product, route, quarter, exporter.Value, importer.Value, legs, total);
    }

    private bool IsGivenTwice(Route route, DayInterval quarter) =>
        _activations[quarter].Any(part => part.Activation.Route == route)
        && !_context.Flows.Sent(_product, route).Integral(quarter).IsZero;

    private Leg LegOf(ActivationPart part)
    {
        var route = part.Activation.Route;
        return new(
            new(Series.Constant(part.Quarter, part.Mw)),
            ActivationPrice.For(_context, part, route.From),
            ActivationPrice.For(_context, part, route.To),
            part
        );
    }

    private sealed record RecordedFlow(Route Route, Leg[] Legs, SliceSum Sum);
}

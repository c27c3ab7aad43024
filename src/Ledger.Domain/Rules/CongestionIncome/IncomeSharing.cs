using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.CongestionIncome;

/// <summary>Negative income that those who asked for capacity adjustments pay, in equal parts.</summary>
public sealed record RequestedCost(DayInterval Interval, Fraction Eur, IReadOnlyList<CapacityAdjustment> Adjustments)
{
    public IReadOnlyList<Party> Requesters { get; } =
    [.. Adjustments.Select(adjustment => adjustment.RequestedBy).Distinct()];
}

/// <param name="IsUncongested">Whether the key gave way to an equal split inside an uncongested area.</param>
public sealed record ExchangeCalculation(
    Entry Entry,
    BorderExchange Exchange,
    IReadOnlyList<RequestedCost> Costs,
    SharingKey Key,
    bool IsUncongested,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);

/// <summary>Who gets, or pays, the congestion income of an exchange (Settlement, Art. 6 and 7).</summary>
public sealed class IncomeSharing(SettlementDayContext context)
{
    private readonly Dictionary<Route, SharingKey> _keys = [];

    private readonly ILookup<Border, CapacityAdjustment> _adjustments = context
        .Inputs.Rows(FactTables.CapacityAdjustments)
        .Select(row => CapacityAdjustment.From(row, context.Day))
        .ToLookup(adjustment => adjustment.Route.Border);

    /// <summary>The uncongested area that an area belongs to: as given for the product, else for mFRR as a whole.</summary>
    public static Curve GroupOf(DayInputs inputs, Product product, Area area) =>
        Curve
            .Of(inputs, new(SeriesKind.UncongestedArea, product, area))
            .Else(inputs.Day, () =>
                product == Product.MfrrScheduled || product == Product.MfrrDirect
                    ? Curve.Of(inputs, new(SeriesKind.UncongestedArea, Product.Mfrr, area))
                    : null
            );

    public ExchangeCalculation Share(BorderExchange exchange)
    {
        var (route, quarter, total) = (exchange.Route, exchange.Quarter, exchange.Total);
        var costs = total.NegativeEur.IsZero ? [] : RequestedCosts(exchange);
        var (incomeEur, requestedEur) = (total.IncomeEur, costs.Length == 0 ? default : costs.Sum(cost => cost.Eur));
        if ((exchange.Product == Product.Afrr ? total.NegativeEur : incomeEur) < requestedEur)
            context.Notices.Add(
                $"negative {exchange.Product} income on {route} that no capacity adjustment caused is shared by the key",
                quarter
            );

        // Art. 7(2)-(4): all other income goes by the border's key. Choice: negative income that no one requested, too.
        var isUncongested = IsInsideUncongestedArea(exchange);
        var key = isUncongested ? SharingKey.Halves(exchange.Exporter, exchange.Importer) : KeyOf(exchange);
        var sharedEur = incomeEur - requestedEur;
        List<ExactShare> parts = new(key.Weights.Count);
        foreach (var (party, weight) in key.Weights)
            parts.Add(new(new(party, Component.CongestionIncome, Route: route), sharedEur * weight));
        foreach (var cost in costs)
        {
            foreach (var party in cost.Requesters)
                parts.Add(new(new(party, Component.AdjustmentCost, Route: route), cost.Eur / cost.Requesters.Count));
        }
        var roundedShares = Apportionment.Of(exchange.Income, parts, context.Day.QuarterNumber(quarter));
        return new(
            new(
                exchange.Product,
                quarter,
                (Posting[])[exchange.Export, exchange.Import, .. RoundedShare.Postings(roundedShares)]
            ),
            exchange,
            costs,
            key,
            isUncongested,
            roundedShares
        );
    }

    /// <summary>
    /// Art. 6(1) and 7(1): negative income is paid by whoever requested the adjustment that caused it. Choice: any
    /// adjustment in force on the border, in either direction, is presumed the cause, but only if the income would be
    /// negative without losses too. aFRR is judged slice by slice, the other products by the quarter-hour.
    /// </summary>
    private RequestedCost[] RequestedCosts(BorderExchange exchange)
    {
        var inForce = _adjustments[exchange.Route.Border]
            .Where(adjustment => adjustment.Interval.Overlaps(exchange.Quarter))
            .ToList();
        if (inForce.Count == 0)
            return [];
        if (exchange.Product != Product.Afrr)
            return exchange.Total.IsNonIntuitive ? [new(exchange.Quarter, exchange.Total.IncomeEur, inForce)] : [];
        return
        [
            .. exchange
                .Quarter.CutBy(inForce.Select(adjustment => adjustment.Interval))
                .Select(piece => new RequestedCost(
                    piece,
                    new SliceSum(exchange.Legs[0], context.Gaps).Over(piece).NonIntuitiveEur,
                    inForce.FindAll(adjustment => adjustment.Interval.Overlaps(piece))
                ))
                .Where(cost => cost.Adjustments.Count > 0 && !cost.Eur.IsZero),
        ];
    }

    /// <summary>
    /// The proposal's Art. 9: rent from different RR or mFRR prices inside one uncongested area is split equally.
    /// Choice: both areas must be in the same group for the whole quarter-hour.
    /// </summary>
    private bool IsInsideUncongestedArea(BorderExchange exchange)
    {
        if (context.Rules != RuleSet.Proposal || exchange.Product == Product.Afrr)
            return false;
        var (from, to) = (
            GroupOf(context.Inputs, exchange.Product, exchange.Route.From),
            GroupOf(context.Inputs, exchange.Product, exchange.Route.To)
        );
        return Series
            .Combine(from.Values, to.Values, (one, other) => one == other ? one : null)
            .Covers(exchange.Quarter);
    }

    private SharingKey KeyOf(BorderExchange exchange) =>
        _keys.TryGetValue(exchange.Route, out var key)
            ? key
            : _keys[exchange.Route] = context.Register.KeyOf(exchange.Route.Border)
                ?? SharingKey.Halves(exchange.Exporter, exchange.Importer);
}

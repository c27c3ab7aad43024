using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.CongestionIncome;

/// <summary>Negative income that is paid by those who asked for capacity adjustments.</summary>
public sealed record RequestedCost(DayInterval Interval, Fraction Eur, IReadOnlyList<CapacityAdjustment> Adjustments)
{
    public IReadOnlyList<Party> Requesters { get; } =
    [.. Adjustments.Select(adjustment => adjustment.RequestedBy).Distinct()];

    /// <summary>Choice: several requesters pay equal parts.</summary>
    public Fraction EurPerRequester => Eur / Requesters.Count;
}

/// <summary>
/// Negative income is paid by whoever requested the adjustment that caused it (Settlement, Art. 6(1) and 7(1)). Choice:
/// any adjustment in force on the border, in either direction, is presumed the cause, but only if the income would be
/// negative without losses too.
/// </summary>
public sealed class RequestedCosts(SettlementDayContext context)
{
    private readonly ILookup<Border, CapacityAdjustment> _adjustments = context.Inputs.CapacityAdjustments.ToLookup(
        adjustment => adjustment.Route.Border
    );

    public RequestedCost[] In(BorderExchange exchange)
    {
        if (exchange.Total.NegativeEur.IsZero)
            return [];
        var inForce = _adjustments[exchange.Route.Border]
            .Where(adjustment => adjustment.Interval.Overlaps(exchange.Quarter))
            .ToList();
        if (inForce.Count == 0)
            return [];
        return exchange.Product == Product.Afrr ? [.. BySlice(exchange, inForce)] : ByQuarter(exchange, inForce);
    }

    /// <summary>RR and mFRR are judged by the income of the whole quarter-hour.</summary>
    private static RequestedCost[] ByQuarter(BorderExchange exchange, List<CapacityAdjustment> inForce) =>
        exchange.Total.IsNonIntuitive ? [new(exchange.Quarter, exchange.Total.IncomeEur, inForce)] : [];

    /// <summary>aFRR is judged slice by slice, and an adjustment counts only while it is in force.</summary>
    private IEnumerable<RequestedCost> BySlice(BorderExchange exchange, List<CapacityAdjustment> inForce)
    {
        foreach (var interval in exchange.Quarter.CutBy(inForce.Select(adjustment => adjustment.Interval)))
        {
            var causes = inForce.FindAll(adjustment => adjustment.Interval.Overlaps(interval));
            var eur = new SliceSum(exchange.Legs[0], context.Gaps).Over(interval).NonIntuitiveEur;
            if (causes.Count > 0 && !eur.IsZero)
                yield return new(interval, eur, causes);
        }
    }
}

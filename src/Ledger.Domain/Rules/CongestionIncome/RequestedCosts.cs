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
        if (exchange.Total.NegativeEur.IsZero || _adjustments.Count == 0)
            return [];

        var routes = context.Register.RoutesHoldingFor(exchange.Route);
        var inForce = routes
            .SelectMany(route => _adjustments[route.Border])
            .Where(adjustment => adjustment.Interval.Overlaps(exchange.Quarter))
            .ToList();
        context.Usage?.Add(inForce);
        var knowsBinding = context.Applies(RuleChange.BindingAdjustments);
        if (knowsBinding)
            inForce.RemoveAll(adjustment => adjustment.IsBinding == false);
        if (inForce.Count == 0)
            return [];

        List<RequestedCost> costs = [];
        foreach (var run in exchange.Runs(context))
        {
            foreach (var cost in run.Product == Product.Afrr ? BySlice(run, inForce) : ByQuarter(run, inForce))
            {
                costs.Add(cost);
                if (knowsBinding)
                    NoteSlackLimits(run, cost);
            }
        }
        return [.. costs];
    }

    /// <summary>A limit that the flow never reached has probably not caused it.</summary>
    private void NoteSlackLimits(BorderExchange run, RequestedCost cost)
    {
        var flowsMw = run.Legs[0].Activation is { } part
            ? [Micros.ToFraction(part.Activation.MwMicros)]
            : run.Legs[0]
                .Flow.Values.Within(cost.Interval)
                .Select(step => step.Reading.Value)
                .Where(mw => !mw.IsZero)
                .ToList();
        foreach (var adjustment in cost.Adjustments.Where(adjustment => adjustment.IsBinding is null))
        {
            // A zone's limit may be reached by the flows of its other areas.
            if (adjustment.Route.Border != run.Route.Border)
                continue;
            var sign = adjustment.Route == run.Route ? 1 : -1;
            if (flowsMw.TrueForAll(mw => sign * mw < Micros.ToFraction(adjustment.LimitMwMicros)))
                context.Notices.Add(
                    $"{adjustment.RequestedBy} pays for the capacity adjustment {adjustment.Id}, although its limit of {Micros.Text(adjustment.LimitMwMicros)} MW on {adjustment.Route} lies above the {run.Product} flow. Record it with binding = no to exempt it, or with binding = yes to confirm it",
                    cost.Interval
                );
        }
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

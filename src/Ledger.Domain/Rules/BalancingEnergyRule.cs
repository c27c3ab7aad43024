using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.CongestionIncome;
using Ledger.Domain.Rules.SystemConstraints;

namespace Ledger.Domain.Rules;

/// <summary>
/// One product of balancing energy (Settlement, Art. 3). Each exchange is valued, and then its congestion income is shared.
/// Under the proposal, the exchanges that system constraints caused are settled together with those constraints.
/// </summary>
public static class BalancingEnergyRule
{
    public static SettlementRule For(Product product) =>
        new(product.Code, product, context => Settle(context, product), Explain);

    private static IEnumerable<EntryCalculation> Settle(SettlementDayContext context, Product product)
    {
        var exchanges = new EnergyExchange(context, product);
        var income = new IncomeSharing(context);
        var constraints =
            context.Rules == RuleSet.Proposal && product != Product.Afrr
                ? new ConstraintSettlement(context, product)
                : null;
        foreach (var quarter in context.Day.Quarters)
        {
            var before = context.Gaps.Count;
            var exchanged = exchanges.During(quarter);
            if (constraints?.AppliesDuring(quarter) == true)
            {
                var complete = context.Gaps.Count == before;
                var caused = exchanged.FindAll(exchange => exchange.Total.IsNonIntuitive);
                if (constraints.Settle(quarter, exchanged, caused) is { } calculation && complete)
                    yield return calculation;
                exchanged.RemoveAll(caused.Contains);
            }
            foreach (var exchange in exchanged)
                yield return income.Share(exchange);
        }
    }

    private static PostingExplanation Explain(Explainer explainer, EntryCalculation calculation, Posting posting) =>
        calculation is ConstraintCalculation constraints
            ? ConstraintExplainer.Of(explainer, constraints, posting)
            : ExchangeExplainer.Of(explainer, (ExchangeCalculation)calculation, posting);
}

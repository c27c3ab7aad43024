using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.CongestionIncome;
using Ledger.Domain.Rules.SystemConstraints;

namespace Ledger.Domain.Rules;

/// <summary>
/// One product of balancing energy (Settlement, Art. 3). Each exchange is valued, and then its congestion income is
/// shared. Under the proposal, the exchanges that system constraints caused are settled together with those
/// constraints.
/// </summary>
public static class BalancingEnergyRule
{
    public static SettlementRule For(Product product) =>
        new(product.Code, product, context => Settle(context, product), Explain);

    private static IEnumerable<EntryCalculation> Settle(SettlementDayContext context, Product product)
    {
        var energy = new EnergyExchange(context, product);
        var income = new IncomeSharing(context);
        var constraints =
            context.Rules == RuleSet.Proposal && product != Product.Afrr
                ? new ConstraintSettlement(context, product)
                : null;
        foreach (var quarter in context.Day.Quarters)
        {
            var gapsBefore = context.Gaps.Count;
            var exchanges = energy.During(quarter);
            if (constraints?.AppliesDuring(quarter) == true)
            {
                // Choice: every non-intuitive flow of the product is presumed caused by the request.
                var hasAllExchanges = context.Gaps.Count == gapsBefore;
                exchanges = [.. exchanges.SelectMany(exchange => exchange.ApartByIntuition(context))];
                var caused = exchanges.FindAll(exchange => exchange.Total.IsNonIntuitive);
                if (constraints.Settle(quarter, exchanges, caused) is { } calculation && hasAllExchanges)
                    yield return calculation;
                exchanges.RemoveAll(caused.Contains);
            }
            foreach (var exchange in exchanges)
                yield return income.Share(exchange);
        }
    }

    private static PostingExplanation Explain(Explainer explainer, EntryCalculation calculation, Posting posting)
    {
        if (calculation is ConstraintCalculation constraints)
            return ConstraintExplainer.Explain(explainer, constraints, posting);
        var shared = (ExchangeCalculation)calculation;
        return posting.Account.Component == Component.Energy
            ? ExchangeExplainer.Explain(explainer, shared.Exchange, posting)
            : IncomeExplainer.Explain(explainer, shared, posting);
    }
}

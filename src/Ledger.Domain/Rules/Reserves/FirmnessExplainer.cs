using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>Explains a share of the cost of firmness.</summary>
internal static class FirmnessExplainer
{
    public static PostingExplanation Explain(Explainer explainer, FirmnessCalculation calculation, Posting posting)
    {
        explainer.InputsUsed.AddFacts(FactTables.Curtailments, calculation.CurtailmentId);
        var (party, cost) = (posting.Account.Party, calculation.Cost);
        List<Term> terms = [];
        if (cost.PaidBy == party)
            terms.Add(new($"paid for the curtailment {calculation.CurtailmentId}", cost.Eur));
        foreach (var bearer in calculation.Bearers.Where(bearer => bearer.Party == party))
            terms.Add(new($"bears {bearer.Weight} of {N(cost.Eur)} EUR", -bearer.Weight * cost.Eur));
        return new(
            posting,
            "Allocation, Art. 11(5)-(7)",
            "the cost of firmness that it paid − its share of that cost",
            Steps: [],
            terms,
            Choices: [],
            PostingExplanation.Apportioned(Money.Zero, calculation.RoundedShares.Count)
        );
    }
}

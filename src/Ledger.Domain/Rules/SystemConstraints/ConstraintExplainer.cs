using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.SystemConstraints;

/// <summary>Explains the proposal's settlement of system constraints.</summary>
internal static class ConstraintExplainer
{
    public static PostingExplanation Of(Explainer explainer, ConstraintCalculation calculation, Posting posting)
    {
        if (posting.Account.Component == Component.Energy)
            return ExchangeExplainer.Energy(
                explainer,
                calculation.Caused.Single(exchange => exchange.Route == posting.Account.Route),
                posting
            );

        var (party, product, quarter) = (posting.Account.Party, calculation.Entry.Product, calculation.Entry.Period);
        var share = calculation
            .Requesters.Where(requester => requester.Party == party)
            .Sum(requester => requester.Share);
        foreach (var area in calculation.Reimbursements.Where(area => area.Tso == party || !share.IsZero))
        {
            explainer.InputsUsed.Add(area.Area);
            explainer.InputsUsed.Add(Reimbursement.Sources(product, area.Area), quarter);
            explainer.InputsUsed.Facts.AddRange(area.Bids.Select(paid => (FactTables.ConstraintBids, paid.Bid.Id)));
        }
        explainer.InputsUsed.Add(explainer.Context.Inputs.KeysOf(SeriesKind.ConstraintRequest, product), quarter);
        explainer.InputsUsed.Facts.Add((FactTables.Parameters, DayRegister.RulesParameter));

        var flowsEur = -calculation.Caused.Sum(exchange => exchange.Total.IncomeEur);
        return new(
            posting,
            "Settlement, struck Art. 6",
            "payments to providers − energy amount − demand × the price without constraints − share × total cost",
            [
                $"Total cost: reimbursements of {N(calculation.CostEur - flowsEur)} EUR + non-intuitive flows of {N(flowsEur)} EUR",
            ],
            [
                .. calculation.Reimbursements.Where(area => area.Tso == party).SelectMany(TermsOf),
                .. share.IsZero
                    ? []
                    : (Term[])
                        [new($"as a requester, {share} of {N(calculation.CostEur)} EUR", -share * calculation.CostEur)],
            ],
            [
                "Every non-intuitive flow of the product is presumed caused by the request. Without recorded shares, requesters pay equally.",
            ],
            PostingExplanation.Apportioned(
                calculation.Caused.Sum(exchange => exchange.Income),
                calculation.RoundedShares.Count
            )
        );
    }

    private static IEnumerable<Term> TermsOf(Reimbursement area) =>
        [
            new($"{area.Area}: paid for bids selected for balancing", area.BalancingEur),
            .. area.Bids.Select(paid => new Term(
                $"{area.Area}: bid {paid.Bid.Id}, {N(paid.Bid.Mw)} MW {paid.Bid.Direction}, at the better of {N(paid.Bid.BidPrice)} and the CBMP of {N(paid.Cbmp)} EUR/MWh",
                paid.Eur
            )),
            new($"{area.Area}: less its energy amount", -area.EnergyAmount.Exact),
            new(
                $"{area.Area}: less its demand, {N(area.DemandMwh)} MWh × {N(area.DemandPrice)} EUR/MWh",
                -area.DemandMwh * area.DemandPrice
            ),
        ];
}

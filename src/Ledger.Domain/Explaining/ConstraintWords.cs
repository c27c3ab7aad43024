using Ledger.Domain.SystemConstraints;
using static Ledger.Domain.Explaining.Explainer;

namespace Ledger.Domain.Explaining;

/// <summary>Explains the proposal's settlement of system constraints.</summary>
internal static class ConstraintWords
{
    public static PostingExplanation Of(Explainer words, ConstraintWorking working, Posting posting)
    {
        if (posting.Account.Component == Component.Energy)
            return ExchangeWords.Energy(
                words,
                working.Caused.Single(exchange => exchange.Route == posting.Account.Route),
                posting
            );

        var (party, product, quarter) = (posting.Account.Party, working.Entry.Product, working.Entry.Period);
        var share = working.Requesters.Where(requester => requester.Party == party).Sum(requester => requester.Share);
        foreach (var area in working.Reimbursements.Where(area => area.Tso == party || !share.IsZero))
        {
            words.Grounds.Add(area.Area);
            words.Grounds.Add(Reimbursement.Sources(product, area.Area), quarter);
            words.Grounds.Facts.AddRange(area.Bids.Select(paid => (FactTables.ConstraintBids, paid.Bid.Id)));
        }
        words.Grounds.Add(words.Market.Inputs.KeysOf(SeriesKind.ConstraintRequest, product), quarter);
        words.Grounds.Facts.Add((FactTables.Parameters, DayRegister.RulesParameter));

        var flowsEur = -working.Caused.Sum(exchange => exchange.Total.IncomeEur);
        return new(
            posting,
            "Settlement, struck Art. 6",
            "payments to providers − energy amount − demand × the price without constraints − share × total cost",
            [
                $"Total cost: reimbursements of {N(working.CostEur - flowsEur)} EUR + non-intuitive flows of {N(flowsEur)} EUR",
            ],
            [
                .. working.Reimbursements.Where(area => area.Tso == party).SelectMany(TermsOf),
                .. share.IsZero
                    ? []
                    : (Term[])[new($"as a requester, {share} of {N(working.CostEur)} EUR", -share * working.CostEur)],
            ],
            [
                "Every non-intuitive flow of the product is presumed caused by the request. Without recorded shares, requesters pay equally.",
            ],
            PostingExplanation.Apportioned(working.Caused.Sum(exchange => exchange.Income), working.Portions.Count)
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

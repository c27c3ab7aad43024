using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.SystemConstraints;

/// <summary>Explains the proposal's settlement of system constraints.</summary>
internal static class ConstraintExplainer
{
    public static PostingExplanation Explain(Explainer explainer, ConstraintCalculation calculation, Posting posting)
    {
        if (posting.Account.Component == Component.Energy)
        {
            var caused = calculation.Caused.Single(exchange => exchange.Route == posting.Account.Route);
            return ExchangeExplainer.Explain(explainer, caused, posting);
        }

        var party = posting.Account.Party;
        var own = calculation.Reimbursements.Where(area => area.Tso == party).ToList();
        var weight = calculation
            .Requesters.Where(requester => requester.Party == party)
            .Sum(requester => requester.Weight);
        List<Term> terms = [.. own.SelectMany(TermsOf)];
        if (!weight.IsZero)
            terms.Add(new($"as a requester, {weight} of {N(calculation.CostEur)} EUR", -weight * calculation.CostEur));

        // A requester's amount rests on every area's reimbursement.
        NoteInputs(explainer, calculation.Entry, weight.IsZero ? own : calculation.Reimbursements);
        var flowsEur = -calculation.Caused.Sum(exchange => exchange.Total.IncomeEur);
        return new(
            posting,
            "Settlement, struck Art. 6",
            "payments to providers − energy amount − demand × the price without constraints − share × total cost",
            [
                $"Total cost: reimbursements of {N(calculation.CostEur - flowsEur)} EUR + non-intuitive flows of {N(flowsEur)} EUR",
            ],
            terms,
            [
                "Every non-intuitive flow of the product is presumed caused by the request. Without recorded shares, requesters pay equally.",
            ],
            PostingExplanation.Apportioned(
                calculation.Caused.Sum(exchange => exchange.Income),
                calculation.RoundedShares.Count
            )
        );
    }

    private static void NoteInputs(Explainer explainer, Entry entry, IEnumerable<Reimbursement> reimbursements)
    {
        var used = explainer.InputsUsed;
        foreach (var area in reimbursements)
        {
            used.AddAreas(area.Area);
            foreach (var source in area.Sources)
                used.Add([source.Key], source.Interval);
            used.AddFacts(FactTables.ConstraintBids, area.Bids.Select(paid => paid.Bid.Id));
        }
        used.Add(explainer.Context.Inputs.KeysOf(SeriesKind.ConstraintRequest, entry.Product), entry.Period);
        used.AddFacts(FactTables.Parameters, DayRegister.RulesParameter);
    }

    private static IEnumerable<Term> TermsOf(Reimbursement area)
    {
        yield return new($"{area.Area}: paid for bids selected for balancing", area.BalancingEur);
        foreach (var paid in area.Bids)
            yield return new(
                $"{area.Area}: bid {paid.Bid.Id}, {N(paid.Bid.Mw)} MW {paid.Bid.Direction}, at the better of {N(paid.Bid.BidPrice)} and the CBMP of {N(paid.Cbmp)} EUR/MWh",
                paid.Eur
            );
        yield return new($"{area.Area}: less its energy amount", -area.EnergyAmount.Exact);
        foreach (var demand in area.Demands)
            yield return new(
                $"{area.Area}: less its demand{(demand.Id is null ? "" : $" {demand.Id}")}, {N(demand.Mwh)} MWh × {N(demand.Price)} EUR/MWh",
                -demand.Eur
            );
    }
}

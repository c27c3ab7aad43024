using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.CongestionIncome;

/// <summary>Explains a share of congestion income, and the cost of a capacity adjustment.</summary>
internal static class IncomeExplainer
{
    public static PostingExplanation Explain(Explainer explainer, ExchangeCalculation calculation, Posting posting)
    {
        var income = ExchangeExplainer.TermsBySlice(
            explainer,
            calculation.Exchange,
            slice => slice.Value.IncomeEur,
            slice => $"{slice.ReceivedText} − {slice.SentText}"
        );
        explainer.InputsUsed.AddFacts(
            FactTables.CapacityAdjustments,
            calculation.Costs.SelectMany(cost => cost.Adjustments).Select(adjustment => adjustment.Id)
        );
        return posting.Account.Component == Component.AdjustmentCost
            ? ExplainCost(explainer, calculation, posting, income)
            : ExplainShare(explainer, calculation, posting, income);
    }

    private static PostingExplanation ExplainShare(
        Explainer explainer,
        ExchangeCalculation calculation,
        Posting posting,
        List<Term> income
    )
    {
        var (exchange, key) = (calculation.Exchange, calculation.Key);
        var weight = key.Weights.Where(owner => owner.Party == posting.Account.Party).Sum(owner => owner.Weight);
        var terms = income.ConvertAll(term => new Term($"{weight} of {term.Text}", weight * term.Eur));
        var requestedEur = calculation.Costs.Sum(cost => cost.Eur);
        if (!requestedEur.IsZero)
            terms.Add(
                new(
                    $"less {weight} of the {N(requestedEur)} EUR that requesters of adjustments pay",
                    -weight * requestedEur
                )
            );
        List<string> choices = [];
        if (exchange.Total.NegativeEur < requestedEur)
            choices.Add("Negative income that no one requested goes by the key.");

        NoteKey(explainer, calculation);
        return new(
            posting,
            calculation.IsUncongested ? "Settlement, struck Art. 9" : "Settlement, Art. 6(2) and 7",
            "weight × (what the importer pays − what the exporter receives)",
            [
                $"Income: {N(exchange.Total.ImporterEur)} − {N(exchange.Total.ExporterEur)} = {N(exchange.Total.IncomeEur)} EUR",
                $"Key: {string.Join(", ", key.Weights.Select(owner => $"{owner.Party} {owner.Weight}"))}",
            ],
            terms,
            choices,
            PostingExplanation.Apportioned(exchange.Income, calculation.RoundedShares.Count)
        );
    }

    private static PostingExplanation ExplainCost(
        Explainer explainer,
        ExchangeCalculation calculation,
        Posting posting,
        List<Term> income
    )
    {
        List<Term> terms = [];
        foreach (var cost in calculation.Costs.Where(cost => cost.Requesters.Contains(posting.Account.Party)))
        {
            var ids = Phrases.List(cost.Adjustments.Select(adjustment => adjustment.Id).Distinct());
            terms.Add(
                new(
                    $"{explainer.Clock(cost.Interval)}, under {ids}: {N(cost.Eur)} EUR ÷ {cost.Requesters.Count}",
                    cost.EurPerRequester
                )
            );
        }
        List<string> choices =
        [
            "Any adjustment in force on the border is presumed the cause, if the income would be negative without losses too. Several requesters pay equal parts.",
        ];
        if (calculation.Exchange.Runs(explainer.Context).Count() > 1)
            choices.Add("Each direct activation is judged alone.");
        return new(
            posting,
            "Settlement, Art. 6(1) and 7(1)",
            "negative income during a capacity adjustment ÷ the number of its requesters",
            income.ConvertAll(term => $"Income, {term.Text} = {N(term.Eur)} EUR"),
            terms,
            choices,
            PostingExplanation.Apportioned(calculation.Exchange.Income, calculation.RoundedShares.Count)
        );
    }

    /// <summary>Notes the inputs that decided which key applies.</summary>
    private static void NoteKey(Explainer explainer, ExchangeCalculation calculation)
    {
        var exchange = calculation.Exchange;
        if (calculation.IsUncongested)
        {
            foreach (var area in exchange.Route.Areas())
                explainer.InputsUsed.Add(
                    UncongestedArea.GroupOf(explainer.Context, exchange.Product, area),
                    exchange.Quarter
                );
        }
        else
        {
            explainer.InputsUsed.AddFacts(
                FactTables.SharingKeys,
                calculation.Key.Subject ?? SharingKey.SubjectOf(exchange.Route.Border)
            );
        }
    }
}

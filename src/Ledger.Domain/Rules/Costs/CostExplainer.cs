using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.Costs;

/// <summary>Explains a share of the platform's costs.</summary>
internal static class CostExplainer
{
    public static PostingExplanation Explain(Explainer explainer, CostCalculation calculation, Posting posting)
    {
        explainer.InputsUsed.AddFacts(FactTables.PlatformCosts, calculation.Bills.Select(bill => bill.Cost.Id));
        explainer.InputsUsed.AddFacts(FactTables.Members, "all");

        // An entry has one new bill, or only catch-ups.
        var first = calculation.Bills[0].Bill;
        List<string> choices = [];
        if (first.IsCatchUp)
            choices.Add("Each bill is shared anew, with the members of its own date and those who have joined since.");
        if (first.Memberships is not null)
            choices.Add("Each day of the bill's period has an equal part of it, which the members of that day share.");
        return new(
            posting,
            $"Netting, Art. 12({Paragraph(first)})",
            $"what it {(first.IsCatchUp ? "bore" : "paid")} − the bill × (its part of 1/8 by country + 5/8 by consumption + 2/8 by TSO)",
            [.. (first.Memberships ?? []).Select(membership => StepOf(membership, first.Cost))],
            [.. calculation.Bills.SelectMany(bill => TermsOf(bill, posting.Account.Party))],
            choices,
            PostingExplanation.Apportioned(Money.Zero, calculation.RoundedShares.Count)
        );
    }

    private static string StepOf(Membership membership, PlatformCost cost) =>
        $"{membership.Days}, {membership.Days.DayCount} of {Phrases.Count(cost.Period!.Value.DayCount, "day")}: "
        + $"the members are {Phrases.List(membership.Members.Select(member => member.Tso.Code))}";

    private static int Paragraph(Bill bill) =>
        bill switch
        {
            { IsCatchUp: true } => 14,
            { Cost: { Region: null, Kind: CostKind.Operating } } => 5,
            { Cost.Region: null } => 3,
            { Cost.Kind: CostKind.Operating } => 9,
            _ => 7,
        };

    private static IEnumerable<Term> TermsOf(SharedBill shared, Party party)
    {
        var cost = shared.Cost;
        if (!shared.Bill.IsCatchUp && cost.PaidBy == party)
            yield return new(
                shared.SharedEur == cost.Eur ? $"paid {cost.Id}" : $"paid {cost.Id}, for the days since the approval",
                shared.SharedEur
            );
        foreach (var share in shared.EarlierShares.Where(share => share.Tso == party))
            yield return new($"bore {N(share.Total)} of {cost.Id}", share.Total * cost.Eur);
        foreach (var share in shared.Shares.Where(share => share.Tso == party))
            yield return new(
                $"{cost.Id}: −{N(cost.Eur)} EUR × ({N(share.ByCountry)} + {N(share.ByConsumption)} + {N(share.ByTso)})",
                -share.Total * cost.Eur
            );
    }
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.Costs;

/// <summary>Explains a share of the platform's costs.</summary>
internal static class CostExplainer
{
    public static PostingExplanation Of(Explainer explainer, CostCalculation calculation, Posting posting)
    {
        explainer.InputsUsed.Facts.AddRange((FactTables.PlatformCosts, "due"), (FactTables.Members, "all"));
        var (party, first) = (posting.Account.Party, calculation.Bills[0]);
        var paragraph = first.Before is not null
            ? "14"
            : (first.Bill.Row.Find("region") is null ? 3 : 7) + (first.Bill.IsOperating ? 2 : 0) + "";
        return new(
            posting,
            $"Netting, Art. 12({paragraph})",
            $"what it {(first.Before is null ? "paid" : "bore")} − the bill × (its part of 1/8 by country + 5/8 by consumption + 2/8 by TSO)",
            [],
            [.. calculation.Bills.SelectMany(TermsOf)],
            first.Before is null
                ? []
                : ["Each bill is shared anew, with the members of its own date and those who have joined since."],
            PostingExplanation.Apportioned(Money.Zero, calculation.RoundedShares.Count)
        );

        IEnumerable<Term> TermsOf(SharedBill shared) =>
            [
                .. shared.Before is null && shared.Bill.Row["paid_by"] == party.Code
                    ? [new($"paid {shared.Bill.Id}", shared.Bill.Eur)]
                    : (Term[])[],
                .. (shared.Before ?? [])
                    .Where(share => share.Tso == party)
                    .Select(share => new Term(
                        $"bore {N(share.Total)} of {shared.Bill.Id}",
                        share.Total * shared.Bill.Eur
                    )),
                .. shared
                    .Shares.Where(share => share.Tso == party)
                    .Select(share => new Term(
                        $"{shared.Bill.Id}: −{N(shared.Bill.Eur)} EUR × ({N(share.ByCountry)} + {N(share.ByConsumption)} + {N(share.ByTso)})",
                        -share.Total * shared.Bill.Eur
                    )),
            ];
    }
}

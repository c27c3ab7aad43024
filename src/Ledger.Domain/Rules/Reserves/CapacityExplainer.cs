using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>Explains the money of capacity that is allocated to reserves.</summary>
internal static class CapacityExplainer
{
    public static PostingExplanation Explain(Explainer explainer, CapacityCalculation calculation, Posting posting)
    {
        if (posting.Account.Area is { } area)
            return ExplainReserve(explainer, calculation, posting, area);
        return posting.Account.Component == Component.DayAheadTransfer
            ? ExplainTransfer(explainer, calculation, posting)
            : ExplainSurplus(explainer, calculation, posting);
    }

    private static PostingExplanation ExplainReserve(
        Explainer explainer,
        CapacityCalculation calculation,
        Posting posting,
        Area area
    )
    {
        var slices = calculation.Slices.Where(slice => slice.Key.Areas.Contains(area)).ToList();
        foreach (var slice in slices)
            NoteAllocation(explainer, slice, [area]);
        return new(
            posting,
            "Allocation, Art. 10",
            "allocated MW × time × the zone's own marginal price: paid to a supplier, and by a recipient",
            Steps: [],
            TermsAt(explainer, slices, slice => slice.Supplier == area ? slice.SupplierPrice : -slice.RecipientPrice),
            Choices: [],
            PostingExplanation.RoundedOnce
        );
    }

    private static PostingExplanation ExplainTransfer(
        Explainer explainer,
        CapacityCalculation calculation,
        Posting posting
    )
    {
        foreach (var slice in calculation.Slices)
        {
            explainer.InputsUsed.Add([slice.Key], slice.Interval);
            NoteDayAheadPrices(explainer, slice);
        }
        return new(
            posting,
            "Allocation, Art. 12(2)-(3)",
            "allocated MW × time × the day-ahead spread in that direction, where it is positive",
            Steps: [],
            TermsAt(explainer, calculation.Slices, slice => Fraction.Max(slice.Spread, 0)),
            Choices: [],
            PostingExplanation.RoundedOnce
        );
    }

    private static PostingExplanation ExplainSurplus(
        Explainer explainer,
        CapacityCalculation calculation,
        Posting posting
    )
    {
        foreach (var slice in calculation.Slices)
        {
            NoteAllocation(explainer, slice, slice.Key.Areas);
            NoteDayAheadPrices(explainer, slice);
        }

        List<string> steps = [];
        List<Term> terms = [];
        foreach (var border in calculation.Borders)
        {
            steps.Add(
                $"{border.Border} earned {N(border.IncomeEur)} EUR, and owes the day-ahead market {N(border.TransferEur)} EUR"
            );
            foreach (var owner in border.Key.Weights.Where(owner => owner.Party == posting.Account.Party))
            {
                explainer.InputsUsed.AddFacts(FactTables.SharingKeys, border.Key.Subject ?? border.Border.ToString());
                terms.Add(
                    new(
                        $"{owner.Weight} of the {N(border.SurplusEur)} EUR of {border.Border}",
                        owner.Weight * border.SurplusEur
                    )
                );
            }
        }
        return new(
            posting,
            "Allocation, Art. 12(4)-(8)",
            "weight × the border's part of (all income − all that the day-ahead market is owed)",
            steps,
            terms,
            [
                "Borders share by their positive incomes; with none, each bears its own balance. A deficit is borne like a surplus.",
            ],
            PostingExplanation.Apportioned(
                calculation.RoundedShares.Sum(rounded => rounded.Amount),
                calculation.RoundedShares.Count
            )
        );
    }

    /// <summary>Writes out MW × time × a price, allocation by allocation.</summary>
    private static List<Term> TermsAt(
        Explainer explainer,
        IEnumerable<CapacitySlice> slices,
        Func<CapacitySlice, Fraction> price
    )
    {
        List<Term> terms = [];
        foreach (var allocation in slices.GroupBy(slice => slice.Key))
            terms.AddRange(explainer.BySlice([.. allocation], slice => slice.Interval, EurOf, slice => [Show(slice)]));
        return terms;

        Fraction EurOf(CapacitySlice slice) => slice.MwHours * price(slice);

        Term Show(CapacitySlice slice) =>
            new(
                $"{explainer.Clock(slice.Interval)}, {slice.Key.Product} {slice.Key.Direction} on {slice.Route}: {N(slice.Mw)} MW × {N(slice.Interval.Hours)} h × {N(price(slice))} EUR/MW/h",
                EurOf(slice)
            );
    }

    /// <summary>Notes the allocation of a slice, and the marginal prices of some of its sides.</summary>
    private static void NoteAllocation(Explainer explainer, CapacitySlice slice, IEnumerable<Area> sides)
    {
        explainer.InputsUsed.Add([slice.Key], slice.Interval);
        foreach (var side in sides)
            explainer.InputsUsed.Add(
                CapacitySlice.PriceOf(explainer.Context, CapacitySlice.PriceKey(slice.Key, side)),
                slice.Interval
            );
    }

    private static void NoteDayAheadPrices(Explainer explainer, CapacitySlice slice)
    {
        foreach (var side in slice.Route.Areas())
            explainer.InputsUsed.Add(explainer.Context.Prices.Of(Product.DayAhead, side), slice.Interval);
    }
}

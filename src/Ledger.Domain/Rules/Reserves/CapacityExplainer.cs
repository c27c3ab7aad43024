using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>Explains capacity that is allocated to reserves, and its firmness.</summary>
internal static class CapacityExplainer
{
    public static PostingExplanation Of(Explainer explainer, CapacityCalculation calculation, Posting posting)
    {
        var (account, area) = (posting.Account, posting.Account.Area);
        var slices = calculation.Slices.Where(slice => area is null || slice.Key.Areas.Contains(area.Value)).ToList();
        foreach (var slice in slices)
        {
            explainer.InputsUsed.Add(
                [
                    slice.Key,
                    .. slice
                        .Key.Areas.Where(side =>
                            account.Component != Component.DayAheadTransfer && (area ?? side) == side
                        )
                        .Select(side => CapacitySlice.PriceKey(slice.Key, side)),
                ],
                slice.Interval
            );
            foreach (var side in slice.Key.Areas.Where(_ => area is null))
                explainer.InputsUsed.Add(explainer.Context.Prices.Of(Product.DayAhead, side), slice.Interval);
        }

        if (account.Component == Component.CongestionIncome)
            return Surplus(explainer, calculation, posting);
        return account.Component == Component.Reserve
            ? new(
                posting,
                "Allocation, Art. 10",
                "allocated MW × time × the zone's own marginal price: paid to a supplier, and by a recipient",
                [],
                Terms(slice => slice.Sides.Supplier == area ? slice.SupplierPrice : -slice.RecipientPrice),
                [],
                PostingExplanation.RoundedOnce
            )
            : new(
                posting,
                "Allocation, Art. 12(2)-(3)",
                "allocated MW × time × the day-ahead spread in that direction, where it is positive",
                [],
                Terms(slice => Fraction.Max(slice.Spread, 0)),
                [],
                PostingExplanation.RoundedOnce
            );

        List<Term> Terms(Func<CapacitySlice, Fraction> price) =>
            [
                .. slices
                    .GroupBy(slice => slice.Key)
                    .SelectMany(same =>
                        explainer.BySlice(
                            [.. same],
                            slice => slice.Interval,
                            slice => slice.MwHours * price(slice),
                            slice =>
                                [
                                    new(
                                        $"{explainer.Clock(slice.Interval)}, {slice.Key.Product} {slice.Key.Direction} on {slice.Route}: {N(slice.Mw)} MW × {N(slice.Interval.Hours)} h × {N(price(slice))} EUR/MW/h",
                                        slice.MwHours * price(slice)
                                    ),
                                ]
                        )
                    ),
            ];
    }

    public static PostingExplanation Of(Explainer explainer, FirmnessCalculation calculation, Posting posting)
    {
        explainer.InputsUsed.Facts.Add((FactTables.Curtailments, calculation.Id));
        var party = posting.Account.Party;
        return new(
            posting,
            "Allocation, Art. 11(5)-(7)",
            "the cost of firmness that it paid − its share of that cost",
            [],
            [
                .. calculation.PaidBy == party
                    ? [new($"paid for the curtailment {calculation.Id}", calculation.CostEur)]
                    : (Term[])[],
                .. calculation
                    .Bearers.Where(bearer => bearer.Party == party)
                    .Select(bearer => new Term(
                        $"bears {bearer.Share} of {N(calculation.CostEur)} EUR",
                        -bearer.Share * calculation.CostEur
                    )),
            ],
            [],
            PostingExplanation.Apportioned(Money.Zero, calculation.RoundedShares.Count)
        );
    }

    private static PostingExplanation Surplus(Explainer explainer, CapacityCalculation calculation, Posting posting)
    {
        var own = calculation
            .Borders.SelectMany(border => border.Key.Weights, (border, owner) => (Border: border, Owner: owner))
            .Where(part => part.Owner.Party == posting.Account.Party)
            .ToList();
        explainer.InputsUsed.Facts.AddRange(
            own.Select(part => (FactTables.SharingKeys, part.Border.Border.ToString()))
        );
        return new(
            posting,
            "Allocation, Art. 12(4)-(8)",
            "weight × the border's part of (all income − all that the day-ahead market is owed)",
            [
                .. calculation.Borders.Select(border =>
                    $"{border.Border} earned {N(border.IncomeEur)} EUR, and owes the day-ahead market {N(border.TransferEur)} EUR"
                ),
            ],
            own.ConvertAll(part => new Term(
                $"{part.Owner.Weight} of the {N(part.Border.SurplusEur)} EUR of {part.Border.Border}",
                part.Owner.Weight * part.Border.SurplusEur
            )),
            [
                "Borders share by their positive incomes; with none, each bears its own balance. A deficit is borne like a surplus.",
            ],
            PostingExplanation.Apportioned(
                calculation.RoundedShares.Sum(rounded => rounded.Amount),
                calculation.RoundedShares.Count
            )
        );
    }
}

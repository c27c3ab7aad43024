using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Costs;

/// <summary>The part of a bill that a TSO bears, term by term.</summary>
public sealed record CostShare(Party Tso, Fraction ByCountry, Fraction ByConsumption, Fraction ByTso)
{
    public Fraction Total => ByCountry + ByConsumption + ByTso;
}

/// <param name="Before">For a catch-up: the shares so far, which are given back.</param>
public sealed record SharedBill(Bill Bill, IReadOnlyList<CostShare> Shares, IReadOnlyList<CostShare>? Before);

public sealed record CostCalculation(
    Entry Entry,
    IReadOnlyList<SharedBill> Bills,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);

/// <summary>The netting platform's common and regional costs (Netting, Art. 12). Each bill is one entry, and so is a day's catching up.</summary>
public static class CostSharing
{
    public static IEnumerable<CostCalculation> Settle(SettlementDayContext context)
    {
        var bills = context.Register.Costs().Bills.ToLookup(bill => bill.Before is not null);
        if (context.Day.Date < CostBook.Approval)
        {
            foreach (var bill in bills[false])
                context.Notices.Add(
                    $"the cost {bill.Id} is from before the framework's approval, and is not shared",
                    context.Day.Whole
                );
            return [];
        }
        return bills[false]
            .Select(bill => (Bill[])[bill])
            .Append([.. bills[true]])
            .Select(entry => context.UnlessGap(() => Settle(context, entry)))
            .OfType<CostCalculation>();
    }

    private static CostCalculation? Settle(SettlementDayContext context, Bill[] bills)
    {
        List<SharedBill> shared =
        [
            .. bills.Select(bill => new SharedBill(
                bill,
                SharesOf(context, bill, bill.Members),
                bill.Before is { } before ? SharesOf(context, bill, before) : null
            )),
        ];
        // Whoever paid the bill is credited; in a catch-up, those who bore it are.
        var parts = shared.SelectMany(bill =>
            bill.Shares.Select(share => PartOf(share.Tso, -bill.Bill.Eur * share.Total))
                .Concat(
                    bill.Before?.Select(share => PartOf(share.Tso, bill.Bill.Eur * share.Total))
                        ?? [PartOf(new(bill.Bill.Row["paid_by"]), bill.Bill.Eur)]
                )
        );
        var roundedShares = Apportionment.Of(Money.Zero, parts, context.Day.QuarterNumber(context.Day.Whole));
        return roundedShares.Length == 0
            ? null
            : new(
                new(Product.Platform, context.Day.Whole, [.. RoundedShare.Postings(roundedShares)]),
                shared,
                roundedShares
            );

        static ExactShare PartOf(Party party, Fraction eur) => new(new(party, Component.PlatformCost), eur);
    }

    /// <summary>Art. 12(3), (5), (7) and (9): an eighth by country, five by consumption, and two by TSO.</summary>
    private static List<CostShare> SharesOf(SettlementDayContext context, Bill bill, IReadOnlyList<Member> members)
    {
        foreach (
            var member in members.Where(member =>
                bill.IsOperating && member.RepresentedBy is { } other && !members.Any(known => known.Tso == other)
            )
        )
            context.Gaps.Add(
                $"{member.Tso} is represented by {member.RepresentedBy}, which is not among the members for the cost {bill.Id}",
                context.Day.Whole
            );

        // Art. 12(4) and (17): costs of operating fall on participating TSOs, each with the consumption of those that it represents.
        List<Member> bearers = !bill.IsOperating
            ? [.. members]
            :
            [
                .. members
                    .Where(member => member is { IsParticipating: true, RepresentedBy: null })
                    .Select(member =>
                        member with
                        {
                            ConsumptionGwh = members
                                .Where(other => other.Tso == member.Tso || other.RepresentedBy == member.Tso)
                                .Sum(other => other.ConsumptionGwh),
                        }
                    ),
            ];
        // Art. 12(15): only those who run aFRR themselves bear the part by TSO.
        var (countries, running) = (
            bearers.ToLookup(member => member.Country),
            bearers.Count(member => member.RepresentedBy is null)
        );
        if (running == 0)
        {
            context.Gaps.Add($"no member is on record to bear the cost {bill.Id}", context.Day.Whole);
            return [];
        }
        // Art. 12(16): a country's part is split by consumption.
        return bearers.ConvertAll(member => new CostShare(
            member.Tso,
            new Fraction(1, 8 * countries.Count)
                * member.ConsumptionGwh
                / countries[member.Country].Sum(other => other.ConsumptionGwh),
            new Fraction(5, 8) * member.ConsumptionGwh / bearers.Sum(other => other.ConsumptionGwh),
            member.RepresentedBy is null ? new Fraction(2, 8 * running) : 0
        ));
    }
}

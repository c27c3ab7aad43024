namespace Ledger.Domain.PlatformCosts;

/// <summary>The part of a bill that a TSO bears, term by term.</summary>
public sealed record CostShare(Party Tso, Fraction ByCountry, Fraction ByConsumption, Fraction ByTso)
{
    public Fraction Total => ByCountry + ByConsumption + ByTso;
}

/// <param name="Before">For a catch-up: the shares so far, which are given back.</param>
public sealed record SharedBill(Bill Bill, IReadOnlyList<CostShare> Shares, IReadOnlyList<CostShare>? Before);

public sealed record CostWorking(Entry Entry, IReadOnlyList<SharedBill> Bills, IReadOnlyList<Portion> Portions)
    : Working(Entry);

/// <summary>The netting platform's common and regional costs (Netting, Art. 12). Each bill is one entry, and so is a day's catching up.</summary>
public static class CostSharing
{
    public static IEnumerable<Working> Settle(Market market)
    {
        var bills = market.Register.Costs().Bills.ToLookup(bill => bill.Before is not null);
        if (market.Day.Date < CostBook.Approval)
        {
            foreach (var bill in bills[false])
                market.Notices.Add(
                    $"the cost {bill.Id} is from before the framework's approval, and is not shared",
                    market.Day.Whole
                );
            return [];
        }
        return bills[false]
            .Select(bill => (Bill[])[bill])
            .Append([.. bills[true]])
            .Select(entry => market.UnlessGap(() => Settle(market, entry)))
            .OfType<Working>();
    }

    private static CostWorking? Settle(Market market, Bill[] bills)
    {
        List<SharedBill> shared =
        [
            .. bills.Select(bill => new SharedBill(
                bill,
                SharesOf(market, bill, bill.Members),
                bill.Before is { } before ? SharesOf(market, bill, before) : null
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
        var portions = Apportionment.Of(Money.Zero, parts, market.Day.QuarterNumber(market.Day.Whole));
        return portions.Length == 0
            ? null
            : new(new(Product.Platform, market.Day.Whole, [.. Portion.Postings(portions)]), shared, portions);

        static Part PartOf(Party party, Fraction eur) => new(new(party, Component.PlatformCost), eur);
    }

    /// <summary>Art. 12(3), (5), (7) and (9): an eighth by country, five by consumption, and two by TSO.</summary>
    private static List<CostShare> SharesOf(Market market, Bill bill, IReadOnlyList<Member> members)
    {
        foreach (
            var member in members.Where(member =>
                bill.IsOperating && member.RepresentedBy is { } other && !members.Any(known => known.Tso == other)
            )
        )
            market.Gaps.Add(
                $"{member.Tso} is represented by {member.RepresentedBy}, which is not among the members for the cost {bill.Id}",
                market.Day.Whole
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
            market.Gaps.Add($"no member is on record to bear the cost {bill.Id}", market.Day.Whole);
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

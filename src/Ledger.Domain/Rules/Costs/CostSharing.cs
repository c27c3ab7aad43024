using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Costs;

/// <summary>The fraction of a bill that a TSO bears, term by term.</summary>
public sealed record CostShare(Party Tso, Fraction ByCountry, Fraction ByConsumption, Fraction ByTso)
{
    public Fraction Total => ByCountry + ByConsumption + ByTso;

    public CostShare Times(Fraction weight) => new(Tso, ByCountry * weight, ByConsumption * weight, ByTso * weight);
}

/// <summary>A bill, and each TSO's share of it.</summary>
/// <param name="EarlierShares">
/// In a catch-up, these shares were borne so far and are given back. Otherwise there are none.
/// </param>
public sealed record SharedBill(Bill Bill, IReadOnlyList<CostShare> Shares, IReadOnlyList<CostShare> EarlierShares)
{
    public PlatformCost Cost => Bill.Cost;

    /// <summary>Gets the amount that is shared. It leaves out any part of the period before the framework's approval.</summary>
    public Fraction SharedEur =>
        Bill.Memberships is { } memberships
            ? Cost.Eur
                * new Fraction(memberships.Sum(membership => membership.Days.DayCount), Cost.Period!.Value.DayCount)
            : Cost.Eur;

    /// <summary>Gives what a TSO bears of the bill, beyond what it has borne so far.</summary>
    public Fraction AddedEur(CostShare share) =>
        Cost.Eur
        * (share.Total - EarlierShares.Where(earlier => earlier.Tso == share.Tso).Sum(earlier => earlier.Total));
}

public sealed record CostCalculation(
    Entry Entry,
    IReadOnlyList<SharedBill> Bills,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);

/// <summary>
/// The netting platform's common and regional costs (Netting, Art. 12). Each bill is one entry, and so is a day's
/// catching up.
/// </summary>
public static class CostSharing
{
    public static IEnumerable<CostCalculation> Settle(SettlementDayContext context)
    {
        var bills = context.Register.Bills();
        var newBills = bills.Where(bill => !bill.IsCatchUp);
        if (context.Day.Date < CostBook.Approval)
        {
            foreach (var bill in newBills)
                context.Notices.Add(
                    $"the cost {bill.Cost.Id} is from before the framework's approval, and is not shared",
                    context.Day.Whole
                );
            return [];
        }

        foreach (var bill in newBills)
            NotePeriod(context, bill);

        List<Bill[]> entries = [.. newBills.Select(bill => new[] { bill }), [.. bills.Where(bill => bill.IsCatchUp)]];
        return entries.Select(entry => context.UnlessGap(() => Settle(context, entry))).OfType<CostCalculation>();
    }

    private static void NotePeriod(SettlementDayContext context, Bill bill)
    {
        var cost = bill.Cost;
        if (bill.NeedsPeriod)
            Notice(
                $"the operating cost {cost.Id} has no period, so the members of its date bear it, although the members change in its year"
            );
        else if (cost is { Period: not null, IsCaughtUp: true })
            Notice(
                $"the period of the cost {cost.Id} has no effect, since every member bears a common cost of establishing in full"
            );
        else if (cost.Period?.First < CostBook.Approval)
            Notice($"the part of the cost {cost.Id} for the days before the framework's approval is not shared");

        void Notice(string text) => context.Notices.Add(text, context.Day.Whole);
    }

    private static CostCalculation? Settle(SettlementDayContext context, Bill[] bills)
    {
        var shared = Array.ConvertAll(bills, bill => Share(context, bill));
        var rounded = Apportionment.Apportion(
            Money.Zero,
            shared.SelectMany(AmountsOf),
            context.Day.QuarterNumber(context.Day.Whole)
        );
        if (rounded.Length == 0)
            return null;
        return new(new(Product.Platform, context.Day.Whole, RoundedShare.Postings(rounded)), shared, rounded);
    }

    private static SharedBill Share(SettlementDayContext context, Bill bill) =>
        new(
            bill,
            bill.Memberships is { } memberships
                ? CostKey.SharesByDays(context, bill.Cost, memberships)
                : CostKey.SharesOf(context, bill.Cost, bill.Members),
            bill.EarlierMembers is { } earlier ? CostKey.SharesOf(context, bill.Cost, earlier) : []
        );

    /// <summary>
    /// Each TSO pays its share. Whoever paid the bill is credited, or in a catch-up those who have borne it.
    /// </summary>
    private static IEnumerable<ExactShare> AmountsOf(SharedBill shared)
    {
        var cost = shared.Cost;
        foreach (var share in shared.Shares)
            yield return Amount(share.Tso, -cost.Eur * share.Total);
        foreach (var share in shared.EarlierShares)
            yield return Amount(share.Tso, cost.Eur * share.Total);
        if (!shared.Bill.IsCatchUp)
            yield return Amount(cost.PaidBy, shared.SharedEur);

        static ExactShare Amount(Party party, Fraction eur) => new(new(party, Component.PlatformCost), eur);
    }
}

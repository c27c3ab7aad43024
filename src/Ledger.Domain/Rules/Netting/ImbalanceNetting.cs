using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Netting;

/// <summary>
/// Makes one entry for each quarter-hour of imbalance netting (Settlement, Art. 8). Netting yields no congestion income
/// (Pricing, Art. 8(5)).
/// </summary>
public static class ImbalanceNetting
{
    private static readonly Account PlatformAccount = new(Party.Platform, Component.Rounding);

    public static IEnumerable<NettingCalculation> Settle(SettlementDayContext context)
    {
        var volumes = new NettingVolumes(context);
        if (volumes.Areas.Count == 0)
            return [];
        var pools = new RegionPools(context, volumes.Areas);
        List<NettingCalculation> quarters =
        [
            .. context
                .Day.Quarters.Select(quarter => context.UnlessGap(() => Settle(context, volumes, pools, quarter)))
                .OfType<NettingCalculation>(),
        ];
        NettingBalance.NoteResidual(context, quarters);
        return quarters;
    }

    /// <summary>Puts an area's volumes and payment into MWh and euros.</summary>
    public static AreaNetting Describe(Area area, Netted netted, NettingPayment payment) =>
        new(
            area,
            Netted.InMwh(netted.ImportMwSeconds),
            Netted.InMwh(netted.ExportMwSeconds),
            Netted.InEur(netted.OpportunityCost),
            Netted.InEur(payment.Initial),
            Netted.InEur(payment.Rent),
            Netted.InEur(payment.Final)
        );

    private static NettingCalculation? Settle(
        SettlementDayContext context,
        NettingVolumes volumes,
        RegionPools regions,
        DayInterval quarter
    )
    {
        if (context.Applies(RuleChange.NettingFlowsAccounted) && volumes.HasVolumes(quarter))
            FlowsBesideVolumes.Check(context, quarter);
        var slices = volumes.Slices(quarter);
        var whole = NettingSlice.Sum(quarter, slices);
        var totals = whole.Areas;
        if (context.Usage is { } usage)
            volumes.NoteUsage(usage, quarter, totals);
        if (NettingPrices.InitialPrice(totals) is not { } initialPrice)
            return null;

        // Art. 8(2)-(10). Choice: volumes that are given per quarter-hour settle per quarter-hour, whatever the year.
        var isPerCycle = !volumes.HasQuarterlyVolumes(quarter) && context.Register.NetsPerCycle;
        if (!isPerCycle && context.Applies(RuleChange.NettingPerDirection))
            NoteUnpricedCycles(context, whole, slices);
        var imbalanceMwh = NettingBalance.Check(context, whole, isPerCycle ? slices : [whole]);
        var payments = isPerCycle ? SettleEachCycle(slices) : NettingPrices.Settle(totals);
        List<AreaNetting> areas = [];
        foreach (var (index, area) in volumes.Areas.Index())
        {
            if (totals[index].VolumeMwSeconds != 0)
                areas.Add(Describe(area, totals[index], payments[index]));
        }

        // Art. 8(11): the members of a region share their amounts anew.
        var amountsEur = areas.ToDictionary(area => area.Area, area => -area.PaymentEur);
        var pools = regions.During(quarter, amountsEur);
        foreach (var pool in pools)
        {
            foreach (var member in pool.WeightsMwh.Keys)
                amountsEur[member] = pool.ShareOf(member);
        }

        // Choice: where the volumes do not quite balance, the platform takes the rest.
        var rest = new ExactShare(PlatformAccount, Netted.InEur(payments.Sum(payment => payment.Final)));
        List<ExactShare> shares =
        [
            .. amountsEur.OrderBy(area => area.Key).Select(area => new ExactShare(AccountOf(area.Key), area.Value)),
        ];
        var rounded = Apportionment.Apportion(Money.Zero, [.. shares, rest], context.Day.QuarterNumber(quarter));
        var entry = new Entry(Product.Netting, quarter, Postings(shares, rounded, areas));
        return new(entry, isPerCycle, volumes.HasVolumes(quarter), imbalanceMwh, initialPrice, areas, pools, rounded);

        Account AccountOf(Area area) => new(context.TsoOf(area, quarter) ?? default, Component.Netting, area);
    }

    /// <summary>Gives a notice where even flows of the same energy, priced cycle by cycle, would give other amounts.</summary>
    private static void NoteUnpricedCycles(
        SettlementDayContext context,
        NettingSlice quarter,
        List<NettingSlice> slices
    )
    {
        if (slices.Count == 1 || !context.Register.NetsPerCycle)
            return;
        var differs = SettleEachCycle(slices)
            .Zip(NettingPrices.Settle(quarter.Areas), (byCycle, whole) =>
                Money.Round(Netted.InEur(byCycle.Final - whole.Final))
            )
            .Any(difference => !difference.IsZero);
        if (differs)
            context.Notices.Add(
                "the netted volumes tell nothing about single cycles, so their quarter-hour is priced as one period, although the in-value prices change inside it. Give volumes or `in` flows by cycle to have each cycle priced",
                quarter.Interval
            );
    }

    private static NettingPayment[] SettleEachCycle(List<NettingSlice> cycles)
    {
        var sums = new NettingPayment[cycles[0].Areas.Length];
        foreach (var cycle in cycles)
        {
            var payments = NettingPrices.Settle(cycle.Areas);
            for (var area = 0; area < sums.Length; area++)
                sums[area] += payments[area];
        }
        return sums;
    }

    /// <summary>
    /// Each area gets a posting with its volume, even if its amount is zero. The platform gets one only for a cent or
    /// more.
    /// </summary>
    private static List<Posting> Postings(List<ExactShare> shares, RoundedShare[] rounded, List<AreaNetting> areas)
    {
        var amounts = rounded.ToDictionary(share => share.Account, share => share.Amount);
        List<Posting> postings = [];
        foreach (var (account, eur) in shares)
        {
            var netImportMwh = areas.Find(area => area.Area == account.Area)?.NetImportMwh ?? 0;
            postings.Add(Posting.For(account, -netImportMwh, eur, amounts.GetValueOrDefault(account)));
        }
        if (amounts.GetValueOrDefault(PlatformAccount) is { IsZero: false } rest)
            postings.Add(new(PlatformAccount, rest));
        return postings;
    }
}

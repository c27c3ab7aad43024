using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Netting;

/// <summary>An area's netting in one quarter-hour. Payments are made by the area, so their sign is opposite to a posting's.</summary>
/// <param name="PaymentEur">After the adjustment of rents, and before any pooling.</param>
public sealed record AreaNetting(
    Area Area,
    Fraction ImportMwh,
    Fraction ExportMwh,
    Fraction OpportunityCostEur,
    Fraction InitialPaymentEur,
    Fraction InitialRentEur,
    Fraction PaymentEur
)
{
    public Fraction NetImportMwh => ImportMwh - ExportMwh;

    /// <summary>The rent after its adjustment.</summary>
    public Fraction RentEur => InitialRentEur + InitialPaymentEur - PaymentEur;
}

/// <param name="InitialPrice">Of the quarter-hour; where it settles per cycle, the cycles' mean, weighted by volume.</param>
public sealed record NettingCalculation(
    Entry Entry,
    bool IsPerCycle,
    bool IsFromVolumes,
    decimal InitialPrice,
    IReadOnlyList<AreaNetting> Areas,
    IReadOnlyList<RegionPool> Pools,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);

/// <summary>
/// One entry for each quarter-hour of imbalance netting (Settlement, Art. 8). Netting yields no congestion income
/// (Pricing, Art. 8(5)).
/// </summary>
public static class ImbalanceNetting
{
    /// <summary>How far a quarter-hour's imports and exports may differ, as published figures do.</summary>
    private static readonly Fraction ToleranceMwh = new(1, 100);

    // Decimal division errs from about the 20th decimal of a euro. Cutting above that restores exact zeros and ties.
    private const int ExactDecimals = 16;

    public static IEnumerable<NettingCalculation> Settle(SettlementDayContext context)
    {
        var volumes = new NettingVolumes(context);
        return volumes.Areas.Count == 0
            ? []
            : context
                .Day.Quarters.Select(quarter => context.UnlessGap(() => Settle(context, volumes, quarter)))
                .OfType<NettingCalculation>();
    }

    /// <summary>Turns the units of <see cref="Netted"/> into MWh or euros.</summary>
    public static Fraction PerHour(decimal perSecond) =>
        Fraction.From(decimal.Round(perSecond / MarketTime.HourSeconds, ExactDecimals));

    private static NettingCalculation? Settle(SettlementDayContext context, NettingVolumes volumes, DayInterval quarter)
    {
        var slices = volumes.Slices(quarter).ConvertAll(slice => slice.Areas);
        var totals = Add(slices, (a, b) => a + b);
        if (NettingPrices.InitialPrice(totals) is not { } initialPrice)
            return null;

        // Art. 8(2). Choice: volumes given per quarter-hour settle per quarter-hour, whatever the year.
        var isPerCycle = !volumes.HasQuarterlyVolumes(quarter) && context.Register.NetsPerCycle;
        var payments = isPerCycle
            ? Add(slices.Select(NettingPrices.Settle), (a, b) => a + b)
            : NettingPrices.Settle(totals);

        List<AreaNetting> areas =
        [
            .. volumes
                .Areas.Zip(totals, payments)
                .Where(area => area.Second.Import + area.Second.Export != 0)
                .Select(area => Describe(area.First, area.Second, area.Third)),
        ];
        if (PerHour(totals.Sum(area => area.NetImport)).Abs() > ToleranceMwh)
            context.Gaps.Add("netted imports and exports differ by more than 0.01 MWh", quarter);

        var amountsEur = areas.ToDictionary(area => area.Area, area => -area.PaymentEur);
        var pools = RegionPool.Of(context, quarter, amountsEur);
        foreach (var pool in pools)
        {
            foreach (var member in pool.WeightsMwh.Keys)
                amountsEur[member] = pool.ShareOf(member);
        }

        var platform = new ExactShare(
            new(Party.Platform, Component.Rounding),
            PerHour(payments.Sum(payment => payment.Final))
        );
        List<ExactShare> parts =
        [
            .. amountsEur.Select(area => new ExactShare(
                new(context.TsoOf(area.Key, quarter) ?? default, Component.Netting, area.Key),
                area.Value
            )),
        ];
        var roundedShares = Apportionment.Of(Money.Zero, parts.Append(platform), context.Day.QuarterNumber(quarter));

        var cents = roundedShares.ToDictionary(rounded => rounded.Account, rounded => rounded.Amount);
        var postings = parts
            .OrderBy(part => part.Account.Area)
            .Select(part =>
                Posting.For(
                    part.Account,
                    -areas.Find(area => area.Area == part.Account.Area)?.NetImportMwh ?? 0,
                    part.Eur,
                    cents.GetValueOrDefault(part.Account)
                )
            )
            .Concat(
                cents.GetValueOrDefault(platform.Account) is { IsZero: false } rest ? [new(platform.Account, rest)] : []
            );
        return new(
            new(Product.Netting, quarter, [.. postings]),
            isPerCycle,
            volumes.HasVolumes(quarter),
            initialPrice,
            areas,
            pools,
            roundedShares
        );
    }

    public static AreaNetting Describe(Area area, Netted netted, NettingPayment payment) =>
        new(
            area,
            PerHour(netted.Import),
            PerHour(netted.Export),
            PerHour(netted.OpportunityCost),
            PerHour(payment.Initial),
            PerHour(payment.Rent),
            PerHour(payment.Final)
        );

    private static T[] Add<T>(IEnumerable<T[]> periods, Func<T, T, T> add)
    {
        T[]? sums = null;
        foreach (var period in periods)
        {
            sums ??= new T[period.Length];
            for (var area = 0; area < sums.Length; area++)
                sums[area] = add(sums[area], period[area]);
        }
        return sums ?? [];
    }
}

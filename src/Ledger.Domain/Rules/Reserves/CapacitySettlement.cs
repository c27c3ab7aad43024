using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>What the allocated capacity of one border earned, and what it owes the day-ahead market.</summary>
/// <param name="SurplusEur">This is the border's part of the application's surplus.</param>
public sealed record BorderSurplus(
    Border Border,
    Fraction IncomeEur,
    Fraction TransferEur,
    Fraction SurplusEur,
    SharingKey Key
);

/// <summary>The entry of one application's day.</summary>
public sealed record CapacityCalculation(
    Entry Entry,
    string? Application,
    IReadOnlyList<CapacitySlice> Slices,
    IReadOnlyList<BorderSurplus> Borders,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);

/// <summary>
/// The money of a recorded allocation (Allocation, Art. 10 and 12). Choice: an entry is one application's day.
/// </summary>
public static class CapacitySettlement
{
    public static IEnumerable<CapacityCalculation> Settle(SettlementDayContext context) =>
        AllocationsOf(context)
            .GroupBy(key => key.Name)
            .OrderBy(allocations => allocations.Key, StringComparer.Ordinal)
            .Select(allocations => context.UnlessGap(() => Settle(context, allocations.Key, allocations)))
            .OfType<CapacityCalculation>();

    /// <summary>Shared capacity is a part of an allocation, so it shows that there is one.</summary>
    private static IEnumerable<SeriesKey> AllocationsOf(SettlementDayContext context)
    {
        var allocations = context.Inputs.KeysOf(SeriesKind.Allocated);
        return context.Applies(RuleChange.SharedWithinAllocated)
            ? allocations.Union(
                context.Inputs.KeysOf(SeriesKind.Shared).Select(key => key with { Kind = SeriesKind.Allocated })
            )
            : allocations;
    }

    /// <summary>Only the allocated capacity is paid for, so shared capacity beyond it would go unpaid.</summary>
    private static void RequireSharedWithin(SettlementDayContext context, SeriesKey allocation)
    {
        var shared = allocation with { Kind = SeriesKind.Shared };
        var beyond = Series.Combine(context.Inputs[shared], context.Inputs[allocation], (part, whole) =>
            part?.Value > (whole?.Value ?? Fraction.Zero) ? part : null
        );
        foreach (var interval in beyond.Intervals)
        {
            context.Usage?.Add(shared, interval);
            context.Gaps.Add($"the {shared} is more than allocated_mw, which must include it", interval);
        }
    }

    private static CapacityCalculation? Settle(
        SettlementDayContext context,
        string? application,
        IEnumerable<SeriesKey> allocations
    )
    {
        if (context.Applies(RuleChange.SharedWithinAllocated))
        {
            foreach (var allocation in allocations)
                RequireSharedWithin(context, allocation);
        }

        if (context.Applies(RuleChange.UnnamedAllocationsChecked))
            UnnamedAllocations.NoteGaps(context, [.. allocations]);

        List<CapacitySlice> slices = [.. allocations.SelectMany(key => CapacitySlice.Cut(context, key))];
        if (slices.Count == 0)
            return null;

        // Art. 12(2)-(3): the day-ahead market is paid first.
        var transfer = new Posting(
            new(Party.Sdac, Component.DayAheadTransfer),
            Money.Round(slices.Sum(slice => slice.TransferEur))
        );
        List<Posting> paid = [.. ReservePostings(context, slices), transfer];

        var borders = SurplusByBorder(context, application, slices);
        var rounded = ShareAmongOwners(context.Day, borders, -paid.Sum(posting => posting.Amount));
        List<Posting> postings = [.. paid.Where(posting => !posting.Amount.IsZero), .. RoundedShare.Postings(rounded)];
        return new(new(Product.Capacity, context.Day.Whole, postings), application, slices, borders, rounded);
    }

    /// <summary>Art. 10: a supplier is paid its own zone's price, and a recipient pays its own.</summary>
    private static IEnumerable<Posting> ReservePostings(SettlementDayContext context, List<CapacitySlice> slices)
    {
        SortedDictionary<Area, Fraction> amountsEur = [];
        foreach (var slice in slices)
        {
            amountsEur[slice.Supplier] =
                amountsEur.GetValueOrDefault(slice.Supplier) + slice.MwHours * slice.SupplierPrice;
            amountsEur[slice.Recipient] =
                amountsEur.GetValueOrDefault(slice.Recipient) - slice.MwHours * slice.RecipientPrice;
        }
        return amountsEur.Select(area => new Posting(
            new(TsoOf(context, area.Key), Component.Reserve, area.Key),
            Money.Round(area.Value)
        ));
    }

    /// <summary>
    /// Art. 12(4): the borders share the surplus. Choice: their weights are their positive incomes, and with none each
    /// bears its own balance. A deficit is borne like a surplus. A direction with a key of its own counts as a border.
    /// </summary>
    private static List<BorderSurplus> SurplusByBorder(
        SettlementDayContext context,
        string? application,
        List<CapacitySlice> slices
    )
    {
        var borders = slices
            .GroupBy(slice => slice.Route)
            .GroupBy(route => (route.Key.Border, context.Register.KeyOf(route.Key)?.Subject))
            .OrderBy(same => same.Key.Border)
            .Select(same => OwnBalance(context, [.. same.SelectMany(route => route)]))
            .ToList();
        var surplusEur = borders.Sum(border => border.SurplusEur);
        if (surplusEur.Sign < 0)
            context.Notices.Add(
                $"the capacity of {application ?? "the application"} earns less than the day-ahead market is owed, and its borders bear the deficit",
                context.Day.Whole
            );

        var positiveIncomeEur = borders.Sum(border => Fraction.Max(border.IncomeEur, 0));
        if (positiveIncomeEur.IsZero)
            return borders;
        return borders.ConvertAll(border =>
            border with
            {
                SurplusEur = surplusEur * Fraction.Max(border.IncomeEur, 0) / positiveIncomeEur,
            }
        );
    }

    private static BorderSurplus OwnBalance(SettlementDayContext context, List<CapacitySlice> slices)
    {
        var border = slices[0].Route.Border;
        var incomeEur = slices.Sum(slice => slice.IncomeEur);
        var transferEur = slices.Sum(slice => slice.TransferEur);
        var key = context.Register.KeyOf(slices[0].Route)
            ?? SharingKey.Halves(TsoOf(context, border.A), TsoOf(context, border.B));
        ReplacedTsos.Note(context, border, key, context.Day.Whole);
        return new(border, incomeEur, transferEur, incomeEur - transferEur, key);
    }

    /// <summary>Art. 12(5)-(8): each border's surplus goes to its owners by its key.</summary>
    private static RoundedShare[] ShareAmongOwners(MarketDay day, List<BorderSurplus> borders, Money surplus)
    {
        var shares = borders
            .SelectMany(
                border => border.Key.Weights,
                (border, owner) =>
                    new ExactShare(new(owner.Party, Component.CongestionIncome), border.SurplusEur * owner.Weight)
            )
            .ToList();
        var rounded = Apportionment.Apportion(surplus, shares, day.QuarterNumber(day.Whole));

        // Amounts that cancel exactly may still leave a cent once each is rounded. The first owner takes it.
        return rounded.Length > 0 ? rounded : [new(shares[0].Account, 0, surplus)];
    }

    private static Party TsoOf(SettlementDayContext context, Area area) =>
        context.TsoOf(area, context.Day.Whole) ?? default;
}

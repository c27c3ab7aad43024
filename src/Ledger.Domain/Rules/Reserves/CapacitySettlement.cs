using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>Allocated capacity over a time in which no price changes.</summary>
/// <param name="Spread">The day-ahead price where the capacity leads, less that where it starts.</param>
public sealed record CapacitySlice(
    SeriesKey Key,
    DayInterval Interval,
    Fraction Mw,
    Fraction SupplierPrice,
    Fraction RecipientPrice,
    Fraction Spread
)
{
    public Route Route => Key.Route!.Value;

    /// <summary>The importer is the reserve's recipient, downward too.</summary>
    public (Area Supplier, Area Recipient) Sides => SidesOf(Key);

    public Fraction MwHours => Mw * Interval.Hours;

    public Fraction IncomeEur => MwHours * (RecipientPrice - SupplierPrice);

    /// <summary>Art. 12(3).</summary>
    public Fraction TransferEur => MwHours * Fraction.Max(Spread, 0);

    public static (Area Supplier, Area Recipient) SidesOf(SeriesKey key) =>
        key.Direction == Direction.Up
            ? (key.Route!.Value.From, key.Route.Value.To)
            : (key.Route!.Value.To, key.Route.Value.From);

    public static SeriesKey PriceKey(SeriesKey allocation, Area area) =>
        new(SeriesKind.ReservePrice, allocation.Product, area, Direction: allocation.Direction, Name: allocation.Name);
}

/// <param name="SurplusEur">Its part of the application's.</param>
public sealed record BorderSurplus(
    Border Border,
    Fraction IncomeEur,
    Fraction TransferEur,
    Fraction SurplusEur,
    SharingKey Key
);

public sealed record CapacityCalculation(
    Entry Entry,
    string? Application,
    IReadOnlyList<CapacitySlice> Slices,
    IReadOnlyList<BorderSurplus> Borders,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);

/// <summary>The money of a recorded allocation (Allocation, Art. 10 and 12). Choice: an entry is one application's day.</summary>
public static class CapacitySettlement
{
    public static IEnumerable<CapacityCalculation> Settle(SettlementDayContext context) =>
        context
            .Inputs.KeysOf(SeriesKind.Allocated)
            .GroupBy(key => key.Name)
            .OrderBy(application => application.Key, StringComparer.Ordinal)
            .Select(application =>
                context.UnlessGap(() =>
                    Settle(context, application.Key, [.. application.SelectMany(key => SlicesOf(context, key))])
                )
            )
            .OfType<CapacityCalculation>();

    private static CapacityCalculation? Settle(
        SettlementDayContext context,
        string? application,
        List<CapacitySlice> slices
    )
    {
        if (slices.Count == 0)
            return null;
        var reserves = slices
            .SelectMany(slice =>
                new[]
                {
                    (Area: slice.Sides.Supplier, Eur: slice.MwHours * slice.SupplierPrice),
                    (Area: slice.Sides.Recipient, Eur: -slice.MwHours * slice.RecipientPrice),
                }
            )
            .GroupBy(side => side.Area, side => side.Eur)
            .OrderBy(area => area.Key)
            .Select(area => new Posting(
                new(TsoOf(area.Key), Component.Reserve, area.Key),
                Money.Round(area.Sum(eur => eur))
            ));
        List<Posting> paid =
        [
            .. reserves,
            new(new(Party.Sdac, Component.DayAheadTransfer), Money.Round(slices.Sum(slice => slice.TransferEur))),
        ];

        // Art. 12(4). Choice: the weights are the positive incomes; with none, each border bears its own balance. A deficit is borne like a surplus.
        var own = slices
            .GroupBy(slice => slice.Route.Border)
            .OrderBy(border => border.Key)
            .Select(border =>
                (
                    border.Key,
                    Income: border.Sum(slice => slice.IncomeEur),
                    Transfer: border.Sum(slice => slice.TransferEur)
                )
            )
            .ToList();
        var (surplus, weights) = (
            own.Sum(border => border.Income - border.Transfer),
            own.Sum(border => Fraction.Max(border.Income, 0))
        );
        if (surplus.Sign < 0)
            context.Notices.Add(
                $"the capacity of {application ?? "the application"} earns less than the day-ahead market is owed, and its borders bear the deficit",
                context.Day.Whole
            );
        // Art. 12(5)-(8).
        var borders = own.ConvertAll(border => new BorderSurplus(
            border.Key,
            border.Income,
            border.Transfer,
            weights.IsZero ? border.Income - border.Transfer : surplus * Fraction.Max(border.Income, 0) / weights,
            context.Register.KeyOf(border.Key) ?? SharingKey.Halves(TsoOf(border.Key.A), TsoOf(border.Key.B))
        ));

        var rest = -paid.Sum(posting => posting.Amount);
        var parts = borders.SelectMany(
            border => border.Key.Weights,
            (border, owner) =>
                new ExactShare(new(owner.Party, Component.CongestionIncome), border.SurplusEur * owner.Weight)
        );
        // Amounts that cancel exactly may still leave a cent once each is rounded.
        var roundedShares = Apportionment.Of(rest, parts, context.Day.QuarterNumber(context.Day.Whole))
            is [_, ..] shared
            ? shared
            : [new(parts.First().Account, 0, rest)];
        return new(
            new(
                Product.Capacity,
                context.Day.Whole,
                [.. paid.Where(posting => !posting.Amount.IsZero), .. RoundedShare.Postings(roundedShares)]
            ),
            application,
            slices,
            borders,
            roundedShares
        );

        Party TsoOf(Area area) => context.TsoOf(area, context.Day.Whole) ?? default;
    }

    private static IEnumerable<CapacitySlice> SlicesOf(SettlementDayContext context, SeriesKey key)
    {
        var ((supplier, recipient), route) = (CapacitySlice.SidesOf(key), key.Route!.Value);
        Curve[] prices =
        [
            Curve.Of(context.Inputs, CapacitySlice.PriceKey(key, supplier)),
            Curve.Of(context.Inputs, CapacitySlice.PriceKey(key, recipient)),
            context.Prices.Of(Product.DayAhead, route.From),
            context.Prices.Of(Product.DayAhead, route.To),
        ];
        return from step in context.Inputs[key].Within(context.Day.Whole)
            where step.Reading.Numerator != 0
            from interval in step.Interval.CutBy(prices.SelectMany(price => price.Values.Intervals))
            let values = Array.ConvertAll(prices, price =>
                price.Require(price.Values.At(interval.Start), interval, context.Gaps)?.Value ?? 0
            )
            select new CapacitySlice(key, interval, step.Reading.Value, values[0], values[1], values[3] - values[2]);
    }
}

using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>Allocated capacity over a time in which no price changes. Prices are EUR/MW/h.</summary>
/// <param name="Key">It names the recorded allocation.</param>
/// <param name="Spread">It is the day-ahead price where the capacity leads, less that where it starts.</param>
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

    public Area Supplier => SupplierOf(Key);

    public Area Recipient => RecipientOf(Key);

    public Fraction MwHours => Mw * Interval.Hours;

    /// <summary>Art. 10: the capacity earns the difference of the two zones' prices.</summary>
    public Fraction IncomeEur => MwHours * (RecipientPrice - SupplierPrice);

    /// <summary>Art. 12(3): the day-ahead market is owed the spread, where that is positive.</summary>
    public Fraction TransferEur => MwHours * Fraction.Max(Spread, 0);

    /// <summary>
    /// Gives the zone that holds the reserve. Upward reserve uses the capacity away from it, and downward reserve that
    /// towards it.
    /// </summary>
    public static Area SupplierOf(SeriesKey allocation) =>
        allocation.Direction == Direction.Up ? allocation.Route!.Value.From : allocation.Route!.Value.To;

    /// <summary>Gives the zone whose demand the reserve meets.</summary>
    public static Area RecipientOf(SeriesKey allocation) =>
        allocation.Direction == Direction.Up ? allocation.Route!.Value.To : allocation.Route!.Value.From;

    /// <summary>Names a zone's marginal price for the reserve of an allocation.</summary>
    public static SeriesKey PriceKey(SeriesKey allocation, Area area) =>
        new(SeriesKind.ReservePrice, allocation.Product, area, Direction: allocation.Direction, Name: allocation.Name);

    /// <summary>Gives the marginal price that a key names. An area without one of its own takes its zone's.</summary>
    public static Curve PriceOf(SettlementDayContext context, SeriesKey price)
    {
        var own = Curve.Recorded(context.Inputs, price);
        return own.Else(context.Day, () =>
            context.Register.ZoneHoldingFor(price.Area!.Value) is { } zone
                ? Curve.Recorded(context.Inputs, price with { Area = zone })
                : null
        );
    }

    /// <summary>
    /// Cuts a recorded allocation into slices. A missing price is a gap, and zero stands in only until the entry is
    /// dropped for it.
    /// </summary>
    public static IEnumerable<CapacitySlice> Cut(SettlementDayContext context, SeriesKey allocation)
    {
        var supplier = PriceOf(context, PriceKey(allocation, SupplierOf(allocation)));
        var recipient = PriceOf(context, PriceKey(allocation, RecipientOf(allocation)));
        var dayAheadFrom = context.Prices.Of(Product.DayAhead, allocation.Route!.Value.From);
        var dayAheadTo = context.Prices.Of(Product.DayAhead, allocation.Route.Value.To);
        Curve[] prices = [supplier, recipient, dayAheadFrom, dayAheadTo];
        foreach (var (step, mw) in context.Inputs[allocation].Within(context.Day.Whole))
        {
            context.Usage?.Add(allocation, step);
            if (mw.Numerator == 0)
                continue;
            foreach (var price in prices)
                context.Usage?.Add(price, step);
            foreach (var interval in step.CutBy(prices.SelectMany(price => price.Values.Intervals)))
                yield return new(
                    allocation,
                    interval,
                    mw.Value,
                    Required(supplier, interval),
                    Required(recipient, interval),
                    Required(dayAheadTo, interval) - Required(dayAheadFrom, interval)
                );
        }

        Fraction Required(Curve price, DayInterval interval) =>
            price.Require(price.Values.At(interval.Start), interval, context.Gaps)?.Value ?? 0;
    }
}

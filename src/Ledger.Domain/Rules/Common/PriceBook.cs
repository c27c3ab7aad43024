using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>
/// Tells which of the recorded prices applies to an area (Settlement, Art. 5; Asynchronous, Annexes 1-9).
/// </summary>
public sealed class PriceBook(DayInputs inputs, DayRegister register)
{
    private readonly Dictionary<SeriesKey, Curve> _curves = [];

    /// <summary>
    /// Gives an area's price of a product in EUR/MWh. An area without a price of its own takes its bidding zone's,
    /// except for aFRR and netting, which have a price for each control area.
    /// </summary>
    /// <param name="direction">It asks for the price of activations in this direction.</param>
    public Curve Of(Product product, Area area, Direction? direction = null)
    {
        var key = SeriesKey.Price(product, area, direction);
        if (_curves.TryGetValue(key, out var known))
            return known;

        var curve = Own(product, area, direction);
        if (product != Product.Afrr && product != Product.NettingValue)
            curve = curve.Else(inputs.Day, () =>
                register.ZoneOf(area) is { } zone ? Own(product, zone, direction) : null
            );
        return _curves[key] = curve;
    }

    private Curve Own(Product product, Area area, Direction? direction) =>
        direction is { } way ? InDirection(product, area, way) : WithoutDirection(product, area);

    /// <summary>A price in the direction comes first, and then the price without one.</summary>
    private Curve InDirection(Product product, Area area, Direction direction)
    {
        var missing = $"no {product} {direction} price for {area}";
        var directed = SeriesKey.Price(product, area, direction);
        var single = SeriesKey.Price(product, area);
        return new Curve(InEuros(directed), missing, [directed]).Else(inputs.Day, () =>
            new(InEuros(single), missing, [single])
        );
    }

    /// <summary>A price without a direction comes first, and then whichever of up and down the area has.</summary>
    private Curve WithoutDirection(Product product, Area area)
    {
        var single = SeriesKey.Price(product, area);
        var up = SeriesKey.Price(product, area, Direction.Up);
        var down = SeriesKey.Price(product, area, Direction.Down);
        var curve = new Curve(InEuros(single), $"no {product} price for {area}", [single, up, down]);
        if (inputs[up].IsEmpty && inputs[down].IsEmpty)
            return curve;
        if (product == Product.Regulating)
            return ElseDominating(curve with { Sources = [single] }, area, up, down);

        // This is a shortcut for 4-second prices, which have one direction at a time.
        if (curve.Values.IsEmpty && PlainSeries.Union(inputs[up], inputs[down]) is { } agreed)
            return curve with { Values = agreed };

        // An area must have a single imbalance price, so there the price without a direction must agree too.
        var isImbalance = product == Product.Imbalance;
        var doubt = Reading.Doubt(
            isImbalance
                ? $"{area} has two different imbalance prices"
                : $"{area} has different {product} prices up and down"
        );
        var values = Series.Combine(curve.Values, InEuros(up), InEuros(down), (plain, upward, downward) =>
            plain is not null && !isImbalance ? plain : Agreed(plain, Agreed(upward, downward, doubt), doubt)
        );
        return curve with { Values = values };
    }

    private Curve ElseDominating(Curve single, Area area, SeriesKey up, SeriesKey down)
    {
        var dayAhead = Of(Product.DayAhead, area);
        var dominating = Series.Combine(InEuros(up), InEuros(down), dayAhead.Values, (upward, downward, spot) =>
            Dominating(area, upward, downward, spot)
        );
        var dayAheadSources = dayAhead.Used(inputs.Day.Whole).Select(used => used.Key).Distinct();
        return single.Else(inputs.Day, () => new(dominating, single.Missing, [up, down, .. dayAheadSources]));
    }

    /// <summary>
    /// Choice, for Annexes 2-4: the dominating direction is the one whose price differs from the day-ahead price.
    /// </summary>
    private static Reading? Dominating(Area area, Reading? upward, Reading? downward, Reading? dayAhead)
    {
        if (upward is null && downward is null)
            return null;
        if (upward is not { } up || downward is not { } down)
            return Reading.Doubt($"{area} has a regulating price for one direction only");
        if (dayAhead is not { } spot)
            return Reading.Doubt($"no day-ahead price for {area}, to tell its dominating direction");
        if (up.IsDoubt)
            return up;
        if (down.IsDoubt)
            return down;
        if (spot.IsDoubt)
            return spot;
        if (AreEqual(up, spot))
            return down;
        if (AreEqual(down, spot))
            return up;
        return Reading.Doubt(
            $"{area} has no dominating direction: both regulating prices differ from the day-ahead price"
        );
    }

    /// <summary>
    /// Gives whichever of two prices there is, or <paramref name="doubt"/> if there are two that differ.
    /// </summary>
    private static Reading? Agreed(Reading? one, Reading? other, Reading doubt)
    {
        if (one is not { } first || other is not { } second)
            return one ?? other;
        if (first.IsDoubt)
            return first;
        if (second.IsDoubt)
            return second;
        return AreEqual(first, second) ? first : doubt;
    }

    private static bool AreEqual(Reading one, Reading other) =>
        Math.BigMul(one.Numerator, other.Denominator) == Math.BigMul(other.Numerator, one.Denominator);

    private Series InEuros(SeriesKey key) =>
        inputs[key].IsPlain ? inputs[key] : inputs[key].Select(price => InEuros(price));

    /// <summary>Choice: another currency is converted at the day's rate, and the result is not rounded.</summary>
    private Reading InEuros(Reading price)
    {
        if (price.Label is not { } currency)
            return price;
        if (register.RateOf(currency) is { } perEurMicros)
            return Reading.Of(price.Numerator, perEurMicros);
        return Reading.Doubt($"no {currency} rate of the last {DayRegister.OldestRateDays} days");
    }
}

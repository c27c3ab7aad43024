using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>Which of the recorded prices applies to an area (Settlement, Art. 5; Asynchronous, Annexes 1-9).</summary>
public sealed class PriceBook(DayInputs inputs, DayRegister register)
{
    private readonly Dictionary<SeriesKey, Curve> _curves = [];

    /// <summary>
    /// An area's price of a product; with a <paramref name="direction"/>, its price for activations in that direction.
    /// An area without a price of its own takes its bidding zone's, except for aFRR and netting, which have a price for
    /// each control area.
    /// </summary>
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

    private Curve Own(Product product, Area area, Direction? direction)
    {
        var (single, up, down) = (Key(null), Key(Direction.Up), Key(Direction.Down));
        var missing = $"no {product} {(direction is null ? "" : $"{direction} ")}price for {area}";
        if (direction is not null)
            return new Curve(InEuros(Key(direction)), missing, [Key(direction)]).Else(inputs.Day, () =>
                new(InEuros(single), missing, [single])
            );
        var curve = new Curve(InEuros(single), missing, [single, up, down]);
        if (inputs[up].IsEmpty && inputs[down].IsEmpty)
            return curve;
        if (product == Product.Regulating)
        {
            var dayAhead = Of(Product.DayAhead, area);
            var dominating = Dominating(area, InEuros(up), InEuros(down), dayAhead.Values);
            return (curve with { Sources = [single] }).Else(inputs.Day, () =>
                new(
                    dominating,
                    missing,
                    [up, down, .. dayAhead.Used(inputs.Day.Whole).Select(used => used.Key).Distinct()]
                )
            );
        }

        if (curve.Values.IsEmpty && PlainSeries.Union(inputs[up], inputs[down]) is { } agreed)
            return curve with { Values = agreed };

        // A price without direction comes first, except that an area must have a single imbalance price.
        var isImbalance = product == Product.Imbalance;
        var doubt = Reading.Doubt(
            isImbalance
                ? $"{area} has two different imbalance prices"
                : $"{area} has different {product} prices up and down"
        );
        return curve with
        {
            Values = Series.Combine(curve.Values, InEuros(up), InEuros(down), (plain, upward, downward) =>
                plain is not null && !isImbalance ? plain : Agreed(plain, Agreed(upward, downward, doubt), doubt)
            ),
        };

        SeriesKey Key(Direction? way) => SeriesKey.Price(product, area, way);
    }

    /// <summary>
    /// Choice, for Annexes 2-4: the dominating direction is the one whose price differs from the day-ahead price.
    /// </summary>
    private static Series Dominating(Area area, Series up, Series down, Series dayAhead) =>
        Series.Combine(up, down, dayAhead, (upward, downward, spot) => (upward, downward, spot) switch
            {
                (null, null, _) => null,
                (null, _, _) or (_, null, _) => Reading.Doubt($"{area} has a regulating price for one direction only"),
                (_, _, null) => Reading.Doubt($"no day-ahead price for {area}, to tell its dominating direction"),
                ({ IsDoubt: true }, _, _) => upward,
                (_, { IsDoubt: true }, _) => downward,
                (_, _, { IsDoubt: true }) => spot,
                ({ } u, { } d, { } s) => Same(u, s) ? d
                : Same(d, s) ? u
                : Reading.Doubt(
                    $"{area} has no dominating direction: both regulating prices differ from the day-ahead price"
                ),
            });

    private static Reading? Agreed(Reading? one, Reading? other, Reading doubt) =>
        one is not { } a || other is not { } b ? one ?? other
        : a.IsDoubt ? a
        : b.IsDoubt ? b
        : Same(a, b) ? a
        : doubt;

    private static bool Same(Reading a, Reading b) =>
        Math.BigMul(a.Numerator, b.Denominator) == Math.BigMul(b.Numerator, a.Denominator);

    /// <summary>Choice: another currency is converted at the day's rate, and the result is not rounded.</summary>
    private Series InEuros(SeriesKey key) =>
        inputs[key].IsPlain
            ? inputs[key]
            : inputs[key]
                .Select(price =>
                    price.Label is not { } currency ? price
                    : register.RateOf(currency) is { } perEurMicros ? Reading.Of(price.Numerator, perEurMicros)
                    : Reading.Doubt($"no {currency} rate of the last {DayRegister.OldestRateDays} days")
                );
}

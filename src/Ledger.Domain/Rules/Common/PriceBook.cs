using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>
/// Tells which of the recorded prices applies to an area (Settlement, Art. 5; Asynchronous, Annexes 1-9).
/// </summary>
public sealed class PriceBook(DayInputs inputs, DayRegister register)
{
    private readonly Dictionary<SeriesKey, Curve> _curves = [];
    private readonly EuroPrices _euroPrices = new(inputs, register);

    private bool RefusesConflicts => register.Applies(RuleChange.ConflictingPricesAreGaps);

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

    /// <summary>A price without a direction holds for both. Version 1 lets a price in the direction override it.</summary>
    private Curve InDirection(Product product, Area area, Direction direction)
    {
        var missing = $"no {product} {direction} price for {area}";
        var directed = SeriesKey.Price(product, area, direction);
        var single = SeriesKey.Price(product, area);
        if (RefusesConflicts && !inputs[directed].IsEmpty && !inputs[single].IsEmpty)
        {
            var conflict = PriceAgreement.Conflict(product, area, direction);
            var values = Series.Combine(InEuros(directed), InEuros(single), (own, plain) =>
                PriceAgreement.Agreed(own, plain, conflict)
            );
            return new(values, missing, [directed, single]);
        }
        return new Curve(InEuros(directed), missing, [directed]).Else(inputs.Day, () =>
            new(InEuros(single), missing, [single])
        );
    }

    /// <summary>All of the area's prices must agree. Version 1 lets a price without a direction override the others.</summary>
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
        var (againstUp, againstDown) = (
            PriceAgreement.Conflict(product, area, Direction.Up),
            PriceAgreement.Conflict(product, area, Direction.Down)
        );
        var refusesConflicts = RefusesConflicts;
        return curve with { Values = Series.Combine(curve.Values, InEuros(up), InEuros(down), OnePrice) };

        Reading? OnePrice(Reading? plain, Reading? upward, Reading? downward)
        {
            if (plain is null || isImbalance)
                return PriceAgreement.Agreed(plain, PriceAgreement.Agreed(upward, downward, doubt), doubt);
            if (!refusesConflicts)
                return plain;
            return PriceAgreement.Agreed(PriceAgreement.Agreed(plain, upward, againstUp), downward, againstDown);
        }
    }

    private Curve ElseDominating(Curve single, Area area, SeriesKey up, SeriesKey down)
    {
        var dayAhead = Of(Product.DayAhead, area);
        var dominating = Series.Combine(InEuros(up), InEuros(down), dayAhead.Values, (upward, downward, spot) =>
            PriceAgreement.Dominating(area, upward, downward, spot)
        );
        var dayAheadSources = dayAhead.Used(inputs.Day.Whole).Select(used => used.Key).Distinct();
        var directed = new Curve(dominating, single.Missing, [up, down, .. dayAheadSources]);
        if (!RefusesConflicts || single.Values.IsEmpty)
            return single.Else(inputs.Day, () => directed);

        var contradicted = PriceAgreement.RegulatingConflicts(
            area,
            single.Values,
            InEuros(up),
            InEuros(down),
            dayAhead.Values
        );
        return new(
            contradicted.Else(single.Values).Else(dominating),
            single.Missing,
            [.. single.Sources, .. directed.Sources]
        );
    }

    private Series InEuros(SeriesKey key) => _euroPrices[key];
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>What the limiting network elements make a route's capacity worth (Allocation, Art. 7(2)).</summary>
public sealed class NetworkElements(SettlementDayContext context)
{
    private readonly ReserveZones _zones = new(context);

    private bool ReadsEveryRow => context.Applies(RuleChange.ForecastFromEveryRow);

    /// <summary>
    /// Gives shadow price × positive sensitivity for each element, in EUR/MW/h. It is a doubt where one of the two is
    /// missing and could matter.
    /// </summary>
    /// <param name="inputs">They are those of the day itself, or of a reference day.</param>
    public List<Series> ValuesOn(DayInputs inputs, Route route) =>
        [.. CurvesOn(inputs, route).Select(curve => curve.Values)];

    /// <summary>Gives the same values with their sources. An element counts once, by its row closest to the route.</summary>
    public List<Curve> CurvesOn(DayInputs inputs, Route route)
    {
        var elements = inputs
            .Keys(key => key.Kind == SeriesKind.ShadowPrice || (ReadsEveryRow && key.Kind == SeriesKind.Sensitivity))
            .Select(key => key with { Kind = SeriesKind.ShadowPrice })
            .Distinct()
            .ToList();
        var along = Given(route).Select(key => (key.Name, Curve: Weighted(inputs, key, sign: 1)));

        // An exchange the other way loads an element by the same amount, with the opposite sign.
        var against = Given(route.Reversed)
            .Where(_ => ReadsEveryRow)
            .Select(key => (key.Name, Curve: Weighted(inputs, key, sign: -1)));
        return
        [
            .. along
                .Concat(against)
                .GroupBy(row => row.Name, row => row.Curve)
                .Select(rows => rows.Aggregate((closer, next) => closer.Else(inputs.Day, () => next))),
        ];

        IEnumerable<SeriesKey> Given(Route way) =>
            elements
                .Where(key => key.Route == way || _zones.AreParallel(key.Route!.Value, way))
                .OrderBy(key => key.Route != way);
    }

    private Curve Weighted(DayInputs inputs, SeriesKey element, int sign)
    {
        var sensitivities = element with { Kind = SeriesKind.Sensitivity };
        var values = Series.Combine(inputs[element], inputs[sensitivities], ValueOf);
        return new(values, $"no {element}", [element, sensitivities]);

        Reading? ValueOf(Reading? shadowPrice, Reading? sensitivity)
        {
            if (shadowPrice?.Numerator == 0 || sign * sensitivity?.Numerator <= 0)
                return new(0);
            if (shadowPrice is { } price && sensitivity is { } load)
                return Reading.Of(price.Numerator * sign * load.Numerator, Micros.One * Micros.One);
            if (!ReadsEveryRow)
                return null;
            var missing = shadowPrice is null ? "shadow price" : "sensitivity";
            return Reading.Doubt($"{element.Name} has no {missing} for {element.Route} on {inputs.Day}");
        }
    }
}

using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>The recorded prices in EUR/MWh. One that lacks its rate, or lies beyond the price limit, is in doubt.</summary>
internal sealed class EuroPrices(DayInputs inputs, DayRegister register)
{
    public Series this[SeriesKey key]
    {
        get
        {
            var prices = inputs[key].IsPlain ? inputs[key] : inputs[key].Select(price => Converted(price));
            var hasLimit =
                key.Product is { IsBalancingEnergy: true } && register.Applies(RuleChange.PriceLimitAtSettlement);
            return hasLimit && !prices.IsEmpty ? WithinLimit(key, prices) : prices;
        }
    }

    /// <summary>Choice: another currency is converted at the day's rate, and the result is not rounded.</summary>
    private Reading Converted(Reading price)
    {
        if (price.Label is not { } currency)
            return price;
        if (register.RateOf(currency) is { } perEurMicros)
            return Reading.Of(price.Numerator, perEurMicros);
        return Reading.Doubt($"no {currency} rate of the last {register.RateAgeDays} days");
    }

    /// <summary>Pricing, Art. 3(3). The import checks this too, but a limit or a rate may be recorded after the price.</summary>
    private Series WithinLimit(SeriesKey key, Series prices)
    {
        var limit = register.PriceLimit;
        if (prices.IsPlain && LargestMicros(prices) <= limit.RoundToMicros())
            return prices;

        var doubt = Reading.Doubt(
            $"the {key.Product} price of {key.Area} lies beyond the price-limit of ±{Micros.Text(limit.ToDecimal())} EUR/MWh"
        );
        return prices.Select(price => price.Value.Abs() > limit ? doubt : price);
    }

    private static long LargestMicros(Series prices)
    {
        var largest = 0L;
        foreach (ref readonly var step in prices.Steps)
            largest = Math.Max(largest, Math.Abs(step.Numerator));
        return largest;
    }
}

using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>A series that a rule needs, with the words for where it has no value. Prices in it are EUR/MWh.</summary>
/// <param name="Sources">The recorded series that it was made from.</param>
public sealed record Curve(Series Values, string Missing, IReadOnlyList<SeriesKey> Sources)
{
    /// <summary>The two curves that this one joins, if it does.</summary>
    private (Curve First, Curve Fallback)? Parts { get; init; }

    /// <summary>A recorded series as it stands.</summary>
    public static Curve Of(DayInputs inputs, SeriesKey key) => new(inputs[key], $"no {key}", [key]);

    /// <summary>This curve, and <paramref name="fallback"/> wherever this one has no value.</summary>
    public Curve Else(MarketDay day, Func<Curve?> fallback) =>
        Values.Covers(day.Whole) || fallback() is not { } other
            ? this
            : new(Values.Else(other.Values), Missing, []) { Parts = (this, other) };

    /// <summary>The recorded series that give this curve its values during <paramref name="interval"/>, and when.</summary>
    public IEnumerable<(SeriesKey Key, DayInterval Interval)> Used(DayInterval interval) =>
        Parts is var (first, fallback)
            ? first.Used(interval).Concat(first.Values.Holes(interval).SelectMany(fallback.Used))
            : Sources.Select(key => (key, interval));

    /// <summary>The reading for a slice if it is usable. Otherwise notes the gap.</summary>
    public Reading? Require(Reading? reading, DayInterval slice, Findings gaps)
    {
        if (reading is { IsDoubt: false })
            return reading;
        gaps.Add(reading?.Label ?? Missing, slice);
        return null;
    }
}

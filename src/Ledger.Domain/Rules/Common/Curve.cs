using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>
/// A series that a rule needs, with the words for where it has no value. Prices of energy in it are EUR/MWh.
/// </summary>
/// <param name="Missing">This is the text of the gap where a needed value is absent.</param>
/// <param name="Sources">The curve was made from these recorded series.</param>
public sealed record Curve(Series Values, string Missing, IReadOnlyList<SeriesKey> Sources)
{
    private Func<DayInterval, IEnumerable<SeriesUsed>>? Derivation { get; init; }

    /// <summary>Makes a curve from other curves.</summary>
    /// <param name="used">It tells which recorded series give the curve its values during an interval.</param>
    public static Curve Derived(Series values, string missing, Func<DayInterval, IEnumerable<SeriesUsed>> used) =>
        new(values, missing, []) { Derivation = used };

    /// <summary>Gives a recorded series as it stands.</summary>
    public static Curve Recorded(DayInputs inputs, SeriesKey key) => new(inputs[key], $"no {key}", [key]);

    /// <summary>
    /// Gives this curve, and <paramref name="fallback"/> wherever this one has no value. The fallback is not called if
    /// this curve covers the day, so it then asks the register nothing.
    /// </summary>
    public Curve Else(MarketDay day, Func<Curve?> fallback)
    {
        if (Values.Covers(day.Whole) || fallback() is not { } other)
            return this;
        return Derived(Values.Else(other.Values), Missing, interval =>
            Used(interval).Concat(Values.Holes(interval).SelectMany(other.Used))
        );
    }

    /// <summary>
    /// Tells which recorded series give this curve its values during <paramref name="interval"/>, and when.
    /// </summary>
    public IEnumerable<SeriesUsed> Used(DayInterval interval) =>
        Derivation?.Invoke(interval) ?? Sources.Select(key => new SeriesUsed(key, interval));

    /// <summary>Gives the reading for a slice if it is usable. Otherwise it notes the gap.</summary>
    public Reading? Require(Reading? reading, DayInterval slice, Findings gaps)
    {
        if (reading is { IsDoubt: false })
            return reading;
        gaps.Add(reading?.Label ?? Missing, slice);
        return null;
    }
}

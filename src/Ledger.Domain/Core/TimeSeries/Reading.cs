namespace Ledger.Domain.Core.TimeSeries;

/// <summary>
/// The value of a series over one step. It is nearly always plain millionths, without a <see cref="Detail"/>.
/// </summary>
public readonly record struct Reading(long Numerator, Detail? Detail = null)
{
    /// <summary>This reading erases what earlier imports gave.</summary>
    public static Reading Void { get; } = new(0, new Detail { State = ReadingState.Void });

    public long Denominator => Detail?.Denominator ?? Micros.One;

    public Fraction Value => new(Numerator, Denominator);

    /// <summary>Gets what arrives of a flow, over the same denominator.</summary>
    public long ReceivedNumerator => Detail?.Received ?? Numerator;

    public Fraction Received => new(ReceivedNumerator, Denominator);

    /// <summary>
    /// Gets a price's currency unless it is the euro, an uncongested area's group, or the cause of a doubt.
    /// </summary>
    public string? Label => Detail?.Label;

    public bool IsVoid => Detail?.State == ReadingState.Void;

    public bool IsDoubt => Detail?.State == ReadingState.Doubt;

    /// <summary>
    /// Makes the reading that stands where recorded values contradict each other. A rule that needs it reports a gap.
    /// </summary>
    public static Reading Doubt(string cause) => new(0, new Detail { State = ReadingState.Doubt, Label = cause });

    public static Reading Of(
        long numerator,
        long denominator = Micros.One,
        long? received = null,
        string? label = null
    ) =>
        denominator == Micros.One && received is null && label is null
            ? new(numerator)
            : new(
                numerator,
                new Detail
                {
                    Denominator = denominator,
                    Received = received,
                    Label = label,
                }
            );

    /// <summary>
    /// Gives the exact rate per hour at which a total, in millionths, is spread evenly over its interval.
    /// </summary>
    public static Reading Spread(long totalMicros, long seconds)
    {
        var scaled = totalMicros * MarketTime.HourSeconds;
        var (divisor, rest) = (seconds, Math.Abs(scaled) % seconds);
        while (rest != 0)
            (divisor, rest) = (rest, divisor % rest);
        return Of(scaled / divisor, Micros.One * (seconds / divisor));
    }

    /// <summary>Rounds the value to millionths.</summary>
    public long ToMicros() => Denominator == Micros.One ? Numerator : Value.RoundToMicros();

    public decimal ToDecimal() =>
        Denominator == Micros.One ? Micros.ToDecimal(Numerator) : (decimal)Numerator / Denominator;

    public Reading WithReceived(long? received) => Of(Numerator, Denominator, received, Label);

    public Reading Negated() =>
        Detail?.Received is { } received ? Of(-Numerator, Denominator, -received) : new(-Numerator, Detail);

    /// <summary>
    /// Gives what is in force once this overrides <paramref name="earlier"/>. A received value belongs to the sent
    /// value that it came with: it stays while that is repeated, and goes when that changes.
    /// </summary>
    public Reading Over(Reading earlier)
    {
        if (IsVoid || Detail?.Received is not null)
            return this;
        var repeated = !earlier.IsVoid && (Numerator, Denominator) == (earlier.Numerator, earlier.Denominator);
        return repeated && earlier.Detail?.Received is { } received ? WithReceived(received) : this;
    }

    /// <summary>Gives the one spelling of this value: a flow that arrives whole has no received value.</summary>
    public Reading Canonical() => Detail?.Received == Numerator ? WithReceived(null) : this;
}

/// <summary>What a few readings have beyond plain millionths.</summary>
public sealed record Detail
{
    public long Denominator { get; init; } = Micros.One;

    public long? Received { get; init; }

    public string? Label { get; init; }

    public ReadingState State { get; init; }
}

public enum ReadingState
{
    Value,
    Void,
    Doubt,
}

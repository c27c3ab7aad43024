using System.Numerics;

namespace Ledger.Domain.Core.Values;

/// <summary>An exact rational number. The default is zero.</summary>
/// <remarks>
/// Terms that fit 128 bits with room to spare need no memory, and nearly all do. Each operation takes that way where
/// its result is sure to fit, and otherwise the general one. It is reduced lazily: sums over one denominator, the
/// common case, never look for a common divisor.
/// </remarks>
public readonly struct Fraction : IEquatable<Fraction>, IComparable<Fraction>
{
    private const int NarrowBits = 125;

    private readonly Int128 _above;
    private readonly Int128 _below;
    private readonly Terms? _wide;

    public Fraction(Int128 numerator, Int128 denominator)
    {
        if (denominator > 0 && Bits(numerator) <= NarrowBits && Bits(denominator) <= NarrowBits)
            (_above, _below) = (numerator, denominator);
        else
            this = Of(numerator, denominator);
    }

    private Fraction(Terms wide) => _wide = wide;

    public static Fraction Zero => default;

    public int Sign => _wide?.Above.Sign ?? Int128.Sign(_above);
    public bool IsZero => _wide is null && _above == 0;
    private Int128 Below => _below == 0 ? 1 : _below;
    private Terms Wide => _wide ?? new(_above, Below);

    public static implicit operator Fraction(long value) => new(value, 1);

    public static Fraction Of(BigInteger numerator, BigInteger denominator) =>
        denominator.IsZero ? throw new DivideByZeroException()
        : numerator.IsZero ? Zero
        : denominator.Sign < 0 ? Of(-numerator, -denominator)
        : numerator.GetBitLength() < NarrowBits && denominator.GetBitLength() < NarrowBits
            ? new((Int128)numerator, (Int128)denominator)
        : new(new Terms(numerator, denominator));

    public static Fraction From(decimal value)
    {
        var bits = decimal.GetBits(value);
        var digits = new decimal(bits[0], bits[1], bits[2], value < 0, 0);
        return Of(new BigInteger(digits), BigInteger.Pow(10, value.Scale));
    }

    /// <summary>Reads what <see cref="ToString"/> writes.</summary>
    public static Fraction Parse(string text) =>
        text.Split('/') is [var above, var below]
            ? Of(BigInteger.Parse(above), BigInteger.Parse(below))
            : Of(BigInteger.Parse(text), BigInteger.One);

    public static Fraction operator +(in Fraction a, in Fraction b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : AreAlike(a, b) ? new(a._above + b._above, a._below)
        : Sum(a.Wide, b.Wide);

    public static Fraction operator -(in Fraction a) =>
        a._wide is var (above, below) ? Of(-above, below) : new(-a._above, a.Below);

    public static Fraction operator -(in Fraction a, in Fraction b) => a + -b;

    public static Fraction operator *(in Fraction a, in Fraction b) =>
        (a._wide ?? b._wide) is null && Times(a._above, b._above) is { } above && Times(a.Below, b.Below) is { } below
            ? new(above, below)
            : Of(a.Wide.Above * b.Wide.Above, a.Wide.Below * b.Wide.Below);

    public static Fraction operator /(in Fraction a, in Fraction b) =>
        a * (b._wide is var (above, below) ? Of(below, above) : new(b.Below * b.Sign, Int128.Abs(b._above)));

    public static bool operator ==(Fraction a, Fraction b) => a.CompareTo(b) == 0;

    public static bool operator !=(Fraction a, Fraction b) => a.CompareTo(b) != 0;

    public static bool operator <(Fraction a, Fraction b) => a.CompareTo(b) < 0;

    public static bool operator >(Fraction a, Fraction b) => a.CompareTo(b) > 0;

    public static Fraction Min(Fraction a, Fraction b) => a < b ? a : b;

    public static Fraction Max(Fraction a, Fraction b) => a > b ? a : b;

    public Fraction Abs() => Sign < 0 ? -this : this;

    /// <summary>
    /// Gives the whole number of 1/<paramref name="parts"/> at or below this one, and the rest of one such part.
    /// </summary>
    /// <exception cref="OverflowException">That number does not fit.</exception>
    public (Int128 Whole, Fraction Remainder) Floor(long parts)
    {
        if (Scaled(parts) is { } scaled)
        {
            var (whole, rest) = Int128.DivRem(scaled, Below);
            return rest < 0 ? (whole - 1, new(rest + Below, Below)) : (whole, new(rest, Below));
        }
        var (above, below) = Wide;
        var remainder = (above * parts % below + below) % below;
        return ((Int128)((above * parts - remainder) / below), Of(remainder, below));
    }

    /// <summary>Gives the nearest whole number of 1/<paramref name="parts"/>, half away from zero.</summary>
    /// <exception cref="OverflowException">That number does not fit.</exception>
    public Int128 Round(long parts) => TryRound(parts) ?? throw new OverflowException();

    /// <summary>Rounds like <see cref="Round"/>, but gives null if that number does not fit.</summary>
    public Int128? TryRound(long parts)
    {
        if (_below == parts)
            return _above;
        if (Scaled(parts) is { } scaled)
            return Int128.CopySign((Int128.Abs(scaled) + (Below >> 1)) / Below, scaled);
        var (above, below) = Wide;
        var whole = (BigInteger.Abs(above) * parts + (below >> 1)) / below;
        return whole <= Int128.MaxValue ? (Int128)whole * Sign : null;
    }

    /// <summary>Rounds for display, to six decimals, half away from zero.</summary>
    public decimal ToDecimal() => (decimal)Round(Micros.One) / Micros.One;

    /// <summary>Gives the nearest whole number of millionths, half away from zero.</summary>
    public long RoundToMicros() => (long)Round(Micros.One);

    /// <summary>Gives the numerator and the denominator in lowest terms.</summary>
    public (BigInteger Numerator, BigInteger Denominator) LowestTerms() => Lowest(Wide.Above, Wide.Below);

    public int CompareTo(Fraction other) =>
        IsZero || other.IsZero ? Sign.CompareTo(other.Sign)
        : AreAlike(this, other) ? _above.CompareTo(other._above)
        : (_wide ?? other._wide) is null
        && Times(_above, other._below) is { } left
        && Times(other._above, _below) is { } right
            ? left.CompareTo(right)
        : (Wide.Above * other.Wide.Below).CompareTo(other.Wide.Above * Wide.Below);

    public bool Equals(Fraction other) => this == other;

    public override bool Equals(object? obj) => obj is Fraction other && this == other;

    public override int GetHashCode() => LowestTerms().GetHashCode();

    /// <summary>Writes it in lowest terms: <c>1/3</c>, or <c>5</c>.</summary>
    public override string ToString() =>
        LowestTerms() is var (above, below) && below.IsOne ? $"{above}" : $"{above}/{below}";

    private static Fraction Sum(Terms a, Terms b)
    {
        var (above, below) =
            a.Below == b.Below
                ? (a.Above + b.Above, a.Below)
                : Lowest(a.Above * b.Below + b.Above * a.Below, a.Below * b.Below);
        return Of(above, below);
    }

    private static (BigInteger, BigInteger) Lowest(BigInteger above, BigInteger below)
    {
        var divisor = BigInteger.GreatestCommonDivisor(above, below);
        return (above / divisor, below / divisor);
    }

    /// <summary>Tells whether two fractions that are not zero are both narrow, with the same denominator.</summary>
    private static bool AreAlike(in Fraction a, in Fraction b) => a._wide is null && a._below == b._below;

    private Int128? Scaled(long parts) => _wide is null ? Times(_above, parts) : null;

    /// <summary>Gives the product, if it is sure to be narrow.</summary>
    private static Int128? Times(Int128 a, Int128 b) => Bits(a) + Bits(b) < NarrowBits ? unchecked(a * b) : null;

    /// <summary>Gives the least n for which the magnitude is at most 2ⁿ, or one more.</summary>
    private static int Bits(Int128 value) => 128 - (int)Int128.LeadingZeroCount(value ^ (value >> 127));

    private sealed record Terms(BigInteger Above, BigInteger Below);
}

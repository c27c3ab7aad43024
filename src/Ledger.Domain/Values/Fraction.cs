using System.Numerics;

namespace Ledger.Domain.Values;

/// <summary>An exact rational number. The default is zero.</summary>
/// <remarks>Reduced lazily: sums over one denominator, the common case, never look for a common divisor.</remarks>
public readonly struct Fraction : IEquatable<Fraction>, IComparable<Fraction>
{
    private readonly BigInteger _numerator;
    private readonly BigInteger _denominator;

    public Fraction(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException();
        (_numerator, _denominator) = denominator.Sign > 0 ? (numerator, denominator) : (-numerator, -denominator);
    }

    public static Fraction Zero => default;

    public int Sign => _numerator.Sign;

    public bool IsZero => _numerator.IsZero;

    private BigInteger Denominator => _denominator.IsZero ? BigInteger.One : _denominator;

    public static implicit operator Fraction(long value) => new(value, BigInteger.One);

    public static Fraction From(decimal value)
    {
        var bits = decimal.GetBits(value);
        var digits = new decimal(bits[0], bits[1], bits[2], value < 0, 0);
        return new(new BigInteger(digits), BigInteger.Pow(10, value.Scale));
    }

    /// <summary>Reads what <see cref="ToString"/> writes.</summary>
    public static Fraction Parse(string text) =>
        text.Split('/') is [var above, var below]
            ? new(BigInteger.Parse(above), BigInteger.Parse(below))
            : new(BigInteger.Parse(text), BigInteger.One);

    public static Fraction operator +(Fraction a, Fraction b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : a._denominator == b._denominator ? new(a._numerator + b._numerator, a._denominator)
        : new Fraction(
            a._numerator * b._denominator + b._numerator * a._denominator,
            a._denominator * b._denominator
        ).Reduced();

    public static Fraction operator -(Fraction a) => new(-a._numerator, a.Denominator);

    public static Fraction operator -(Fraction a, Fraction b) => a + -b;

    public static Fraction operator *(Fraction a, Fraction b) =>
        new(Times(a._numerator, b._numerator), Times(a.Denominator, b.Denominator));

    public static Fraction operator /(Fraction a, Fraction b) =>
        new(a._numerator * b.Denominator, a.Denominator * b._numerator);

    public static bool operator ==(Fraction a, Fraction b) => a.CompareTo(b) == 0;

    public static bool operator !=(Fraction a, Fraction b) => a.CompareTo(b) != 0;

    public static bool operator <(Fraction a, Fraction b) => a.CompareTo(b) < 0;

    public static bool operator >(Fraction a, Fraction b) => a.CompareTo(b) > 0;

    public static Fraction Min(Fraction a, Fraction b) => a < b ? a : b;

    public static Fraction Max(Fraction a, Fraction b) => a > b ? a : b;

    public Fraction Abs() => Sign < 0 ? -this : this;

    /// <summary>The whole number of 1/<paramref name="parts"/> at or below this one, and the rest of one such part.</summary>
    public (BigInteger Whole, Fraction Remainder) Floor(long parts)
    {
        var (whole, rest) = Divide(parts);
        return rest.Sign < 0 ? (whole - 1, new(rest + Denominator, Denominator)) : (whole, new(rest, Denominator));
    }

    /// <summary>The nearest whole number of 1/<paramref name="parts"/>, half away from zero.</summary>
    public BigInteger Round(long parts)
    {
        if (_denominator == parts)
            return _numerator;
        if (Narrow(parts) is var (above, below))
            return (Int128.Abs(above) + (below >> 1)) / below * Sign;
        var (whole, rest) = Divide(parts);
        return BigInteger.Abs(rest) * 2 >= Denominator ? whole + Sign : whole;
    }

    /// <summary>For display: rounded to six decimals, half away from zero.</summary>
    public decimal ToDecimal() => (decimal)Round(Micros.One) / Micros.One;

    /// <summary>Numerator and denominator in lowest terms.</summary>
    public (BigInteger Numerator, BigInteger Denominator) LowestTerms()
    {
        var divisor = BigInteger.GreatestCommonDivisor(_numerator, Denominator);
        return (_numerator / divisor, Denominator / divisor);
    }

    public int CompareTo(Fraction other) =>
        _denominator == other._denominator
            ? _numerator.CompareTo(other._numerator)
            : (_numerator * other.Denominator).CompareTo(other._numerator * Denominator);

    public bool Equals(Fraction other) => this == other;

    public override bool Equals(object? obj) => obj is Fraction other && this == other;

    public override int GetHashCode() => LowestTerms().GetHashCode();

    /// <summary>In lowest terms: <c>1/3</c>, or <c>5</c>.</summary>
    public override string ToString() =>
        LowestTerms() is var (above, below) && below.IsOne ? $"{above}" : $"{above}/{below}";

    private (BigInteger Whole, BigInteger Remainder) Divide(long parts) =>
        Narrow(parts) is var (above, below)
            ? Int128.DivRem(above, below)
            : BigInteger.DivRem(_numerator * parts, Denominator);

    /// <summary>This × <paramref name="parts"/> in 128 bits, where it fits with room to spare. That needs no memory.</summary>
    private (Int128 Above, Int128 Below)? Narrow(long parts) =>
        _numerator.GetBitLength() + long.Log2(parts) < 124 && _denominator.GetBitLength() < 124
            ? ((Int128)_numerator * parts, (Int128)Denominator)
            : null;

    private static BigInteger Times(BigInteger a, BigInteger b) => b.IsOne ? a : a * b;

    private Fraction Reduced()
    {
        var (numerator, denominator) = LowestTerms();
        return new(numerator, denominator);
    }
}

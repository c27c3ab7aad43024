using System.Numerics;

namespace Ledger.UnitTests.Rules;

/// <summary>On both sides of 128 bits, a fraction gives what school arithmetic on whole numbers gives.</summary>
public sealed class FractionProperties
{
    private const int Rounds = 1_500;

    [Theory, ClassData<Seeds>]
    public void Arithmetic_and_order_are_exact(int seed)
    {
        var random = new Random(seed);
        for (var round = 0; round < Rounds; round++)
        {
            var (a, b, c) = (Draw(random), BigInteger.Abs(Draw(random)) + 1, Draw(random));
            var d = round % 3 == 0 ? b : BigInteger.Abs(Draw(random)) + 1;
            var (x, y) = (Fraction.Of(a, b), Fraction.Of(-c, -d));

            AssertIs(a * d + c * b, b * d, x + y);
            AssertIs(a * d - c * b, b * d, x - y);
            AssertIs(4 * a, b, x + x + (x + x));
            AssertIs(a * c, b * d, x * y);
            Assert.Equal((a * d - c * b).Sign, Math.Sign(x.CompareTo(y)));
            Assert.Equal((a.Sign, a.IsZero), (x.Sign, x.IsZero));
            if (c.IsZero)
                Assert.Throws<DivideByZeroException>(() => x / y);
            else
                AssertIs(a * d, b * c, x / y);
        }
    }

    [Theory, ClassData<Seeds>]
    public void Rounding_is_half_away_from_zero_and_a_floor_leaves_less_than_one_part(int seed)
    {
        var random = new Random(seed);
        for (var round = 0; round < Rounds; round++)
        {
            var (parts, below) = (
                random.GetItems([1, 100, Energy.JoulesPerMwh], 1)[0],
                BigInteger.Abs(Draw(random)) + 1
            );
            var (whole, rest) = (
                random.NextInt64() >> random.Next(64),
                random.GetItems([0, below / 2, (below + 1) / 2 % below, BigInteger.Abs(Draw(random)) % below], 1)[0]
            );
            var value = Fraction.Of(whole * below + rest, below * parts);
            var nearest = (Int128)whole + (2 * rest >= below ? 1 : 0);

            Assert.Equal((nearest, -nearest), (value.Round(parts), (-value).Round(parts)));
            Assert.Equal((whole, Fraction.Of(rest, below)), value.Floor(parts));
            Assert.Equal(
                rest.IsZero ? (-whole, 0) : (-(Int128)whole - 1, Fraction.Of(below - rest, below)),
                (-value).Floor(parts)
            );
        }
    }

    private static void AssertIs(BigInteger above, BigInteger below, Fraction actual)
    {
        var (numerator, denominator) = actual.LowestTerms();
        Assert.Equal((above * denominator, 1), (numerator * below, denominator.Sign));
    }

    /// <summary>Of any length up to 140 bits, and often beside a power of two.</summary>
    private static BigInteger Draw(Random random)
    {
        var power = BigInteger.One << (random.Next(3) == 0 ? random.Next(120, 130) : random.Next(140));
        var bytes = new byte[20];
        random.NextBytes(bytes);
        return (random.Next(2) == 0 ? power + random.Next(-1, 2) : new BigInteger(bytes) % power)
            * (random.Next(2) * 2 - 1);
    }
}

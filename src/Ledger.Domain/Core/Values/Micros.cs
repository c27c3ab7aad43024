namespace Ledger.Domain.Core.Values;

/// <summary>Inputs keep six decimals, as whole millionths.</summary>
public static class Micros
{
    public const long One = 1_000_000;

    /// <summary>Rounds further decimals half away from zero.</summary>
    public static long From(decimal value) => (long)(decimal.Round(value, 6, MidpointRounding.AwayFromZero) * One);

    public static Fraction ToFraction(long micros) => new(micros, One);

    public static decimal ToDecimal(long micros)
    {
        var size = (ulong)Math.Abs(micros);
        return unchecked(new decimal((int)size, (int)(size >> 32), 0, micros < 0, 6));
    }

    /// <summary>Writes up to six decimals, with a point and without trailing zeros.</summary>
    public static string Text(decimal value) =>
        decimal.Round(value, 6, MidpointRounding.AwayFromZero).ToString("0.######;-0.######;0");

    public static string Text(long micros) => Text(ToDecimal(micros));

    public static Fraction Parse(string text) => ToFraction(From(decimal.Parse(text)));
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Ledger.Formats.Values;

/// <summary>What a column of numbers measures.</summary>
public enum Measure
{
    /// <summary>The column holds no quantity, but names, times or shares.</summary>
    None,

    /// <summary>The column holds a number that has only one unit.</summary>
    Plain,
    Power,
    Energy,
    EnergyPrice,
    CapacityPrice,
    Money,
}

/// <summary>A unit as a file spells it.</summary>
/// <param name="Factor">Turns a number into MW, MWh, or whole units of its currency.</param>
/// <param name="Currency">It is the code of ISO 4217 or, where a sign stands for several currencies, that sign.</param>
public sealed partial record Unit(string Text, Measure Measure, decimal Factor, string? Currency = null)
{
    /// <summary>Denmark, Norway and Sweden all write their currency so.</summary>
    public const string Crowns = "kr";

    private const int Longest = 20;

    private static readonly string[] Currencies =
        "EUR ALL BAM BGN BYN CHF CZK DKK GBP GEL HRK HUF ISK MDL MKD NOK PLN RON RSD RUB SEK TRY UAH USD JPY CNY CAD AUD".Split(
            ' '
        );

    /// <summary>Finds a unit such as <c>kW</c>, <c>zł</c> or <c>ct/kWh</c>.</summary>
    public static Unit? Find(string text)
    {
        text = text.Trim();
        if (text.Length is 0 or > Longest)
            return null;

        return Per().Split(text.ToLowerInvariant()) switch
        {
            [var one] when SizeOf(one) is { } size => new(
                text,
                one.EndsWith('h') ? Measure.Energy : Measure.Power,
                size
            ),
            [var one] when one != "currency" && MoneyOf(one) is var (currency, worth) => new(
                text,
                Measure.Money,
                worth,
                currency
            ),
            [var money, var per, .. var rest]
                when rest is [] or ["h"] && MoneyOf(money) is var (currency, worth) && SizeOf(per) is { } size => new(
                text,
                per.EndsWith('h') ? Measure.EnergyPrice : Measure.CapacityPrice,
                worth / size,
                currency
            ),
            _ => null,
        };
    }

    /// <summary>Finds a unit that a person gave for a column. A minus before it turns the sign of each value.</summary>
    public static Unit? FindSigned(string text) =>
        text is ['-', .. var rest]
            ? Find(rest) is { } unit
                ? unit with
                {
                    Text = text,
                    Factor = -unit.Factor,
                }
                : null
            : Find(text);

    /// <summary>Takes the unit off a number such as <c>12,50 €</c> or <c>-£4</c>.</summary>
    public static (string Number, Unit? Unit) Split(string text)
    {
        if (
            text.Length < 3 * Longest
            && NumberWithUnit().Match(text) is { Success: true } match
            && Find(match.Groups["unit"].Value) is { } unit
        )
            return (string.Concat(match.Groups["number"].Captures.Select(part => part.Value.Trim())), unit);

        return (text, null);
    }

    /// <summary>A currency alone fits a price too. Prices of capacity are often written per MWh, which is the same.</summary>
    public bool Fits(Measure column) =>
        Measure == column
        || (column is Measure.EnergyPrice or Measure.CapacityPrice && Measure == Measure.Money && Math.Abs(Factor) == 1)
        || (column, Measure) is (Measure.CapacityPrice, Measure.EnergyPrice);

    private static decimal? SizeOf(string text) =>
        text switch
        {
            "w" or "wh" => 0.000_001m,
            "kw" or "kwh" => 0.001m,
            "mw" or "mwh" => 1,
            "gw" or "gwh" => 1_000,
            "twh" => 1_000_000,
            _ => null,
        };

    private static (string? Currency, decimal Worth)? MoneyOf(string text) =>
        text.TrimEnd('.') switch
        {
            "currency" => (null, 1),
            "€" or "euro" or "euros" => ("EUR", 1),
            "ct" or "cent" or "cents" or "c€" or "€ct" or "eurct" or "eurocent" => ("EUR", 0.01m),
            "k€" or "keur" or "t€" or "teur" => ("EUR", 1_000),
            "m€" or "meur" or "mio€" or "mio. €" or "mio. eur" => ("EUR", 1_000_000),
            "£" => ("GBP", 1),
            "pence" => ("GBP", 0.01m),
            "zł" or "zl" => ("PLN", 1),
            "kč" => ("CZK", 1),
            "ft" => ("HUF", 1),
            "lei" => ("RON", 1),
            "лв" => ("BGN", 1),
            "₺" => ("TRY", 1),
            "₴" => ("UAH", 1),
            "$" => ("USD", 1),
            "kr" => (Crowns, 1),
            "øre" or "öre" => (Crowns, 0.01m),
            var code when Currencies.Contains(code.ToUpperInvariant()) => (code.ToUpperInvariant(), 1),
            [var sign] when char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol => (text, 1),
            _ => null,
        };

    [GeneratedRegex(@"\s*/\s*|[ _](?:per|pro|par|je)[ _]")]
    private static partial Regex Per();

    [GeneratedRegex(
        @"^(?:(?<number>[-+−–(]?)(?<unit>[\p{L}\p{Sc}]+\.?)\s?(?<number>[-+−–]?[0-9].*)|(?<number>[^\p{L}\p{Sc}]*[0-9][-−–)]?)\s?(?<unit>[\p{L}\p{Sc}][^0-9)]*)(?<number>\)?))$"
    )]
    private static partial Regex NumberWithUnit();
}

namespace Ledger.UseCases.Plausibility;

/// <summary>Knows roughly what Europe's currencies are worth. It serves warnings only, and never an amount.</summary>
internal static class Currencies
{
    /// <summary>Each range is wider than the rates that the currency has had against the euro.</summary>
    private static readonly Dictionary<string, RateRange> Ranges = new()
    {
        ["ALL"] = new(80, 100, 160),
        ["BAM"] = new(1.8m, 1.96m, 2.1m),
        ["BGN"] = new(1.8m, 1.96m, 2.1m),
        ["CHF"] = new(0.75m, 0.95m, 1.8m),
        ["CZK"] = new(20, 25, 42),
        ["DKK"] = new(7.2m, 7.46m, 7.7m),
        ["GBP"] = new(0.52m, 0.85m, 1.05m),
        ["HRK"] = new(6.8m, 7.5m, 8.1m),
        ["HUF"] = new(200, 390, 520),
        ["MKD"] = new(55, 61.5m, 68),
        ["NOK"] = new(6.5m, 11.5m, 15),
        ["PLN"] = new(2.9m, 4.3m, 5.6m),
        ["RON"] = new(2.8m, 5, 6.5m),
        ["RSD"] = new(50, 117, 140),
        ["SEK"] = new(7.3m, 11, 14),
        ["USD"] = new(0.75m, 1.1m, 1.75m),
    };

    /// <summary>These countries have a currency that is far enough from the euro to be told by the size of a price.</summary>
    private static readonly Dictionary<string, string> ByCountry = new()
    {
        ["CZ"] = "CZK",
        ["DK"] = "DKK",
        ["HU"] = "HUF",
        ["NO"] = "NOK",
        ["PL"] = "PLN",
        ["RO"] = "RON",
        ["RS"] = "RSD",
        ["SE"] = "SEK",
    };

    public static RateRange? RangeOf(string currency) => Ranges.GetValueOrDefault(currency);

    public static decimal? RoughRate(string currency) => RangeOf(currency)?.Rough;

    /// <summary>Gives the currency of an area whose code begins with that of such a country.</summary>
    public static string? Of(Area area) => area.Code.Length < 2 ? null : ByCountry.GetValueOrDefault(area.Code[..2]);
}

/// <summary>Holds rates in units of a currency per euro.</summary>
internal sealed record RateRange(decimal Least, decimal Rough, decimal Most)
{
    public bool Contains(decimal perEur) => Least <= perEur && perEur <= Most;
}

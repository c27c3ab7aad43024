using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Headers;
using Ledger.Formats.Sheets;
using Ledger.Formats.Tables;
using static Ledger.Formats.Published.LayoutRules;

namespace Ledger.Formats.Published;

/// <summary>Describes the ECB's files of reference rates, and says which of their rates the ledger takes.</summary>
internal static class EcbRates
{
    public const string Title = "a file of the ECB's reference rates";

    // Every command reads all reference data, so the ECB's whole history is not taken in.
    public const int FirstYear = 2015;

    private static readonly string[] European =
    [
        "BGN",
        "CHF",
        "CZK",
        "DKK",
        "GBP",
        "HRK",
        "HUF",
        "NOK",
        "PLN",
        "RON",
        "SEK",
        "TRY",
    ];

    private static readonly Table Rates = TableCatalog.Named(FactTables.Rates);

    public static IEnumerable<Layout> All =>
        [
            // The data portal exports a row for each rate, or a column for each series.
            Of(
                Needed("TIME_PERIOD", "date"),
                Needed("FREQ", "frequency"),
                Needed("CURRENCY", "currency"),
                Needed("CURRENCY_DENOM", "base"),
                Optional("OBS_VALUE", "per_eur")
            ),
            Of(
                Needed("DATE", "date"),
                Optional(
                    @".*\(EXR\.(?<frequency>[A-Z])\.(?<currency>[A-Z]{3})\.(?<base>[A-Z]{3})\.SP00\.A\)",
                    "per_eur"
                )
            ),
            // The file of the whole history has a column for each currency.
            Of(Needed("Date", "date"), Optional($"(?<currency>USD|JPY|{string.Join('|', European)})", "per_eur")) with
            {
                AllHeadings = Whole("Date|(?-i:[A-Z]{3})|"),
            },
        ];

    /// <summary>Says why a rate is not for the ledger, if it is not.</summary>
    public static PassOverCause? WhyPassedOver(string currency, LocalDate date) =>
        date.Year < FirstYear ? PassOverCause.BeforeFirstYear
        : European.Contains(currency) ? null
        : PassOverCause.OtherCurrency;

    private static Layout Of(params ColumnRule[] rules) =>
        LayoutOf(Title, Rates, rules) with
        {
            Filter = _ =>
                row =>
                    row["frequency"].Span is not ("" or "D") || row["base"].Span is not ("" or "EUR")
                        ? PassOverCause.NotDailyEuroRates
                        : WhyPassedOver(row["currency"].Currency(), row["date"].Date()),
        };
}

using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>The ECB's reference rates as CSV: a row for each date, and a column for each currency.</summary>
internal sealed class EcbRates(string[] header) : PublishedTable(Title, [])
{
    public const string Title = "a file of the ECB's reference rates";

    // Every command reads all reference data, so the ECB's whole history is not taken in.
    private const int FirstYear = 2015;
    private static readonly string FirstYearText = $"{FirstYear}";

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

    public static Table? For(string[] header) =>
        header is [var date, .. var rest]
        && Bare(date) == "date"
        && rest.Intersect(European.Append("USD")).Any()
        && rest.All(heading => heading == "" || (heading.Length == 3 && heading.All(char.IsAsciiLetterUpper)))
            ? new EcbRates(header)
            : null;

    public static bool Add(Intake intake, int row, string currency, LocalDate date, Func<long> perEurMicros)
    {
        if (!European.Contains(currency))
            return intake.PassOver(PassOverCause.OtherCurrency, FilePart.Rate);
        if (date.Year < FirstYear)
            return intake.PassOver(PassOverCause.BeforeFirstYear, FilePart.Rate, FirstYearText);
        var cells = Cells.Of(("currency", currency), ("date", date.Iso()), ("per_eur", Micros.Text(perEurMicros())));
        intake.Facts.Add(
            TableCatalog.FactsNamed(FactTables.Rates),
            intake.Document,
            row,
            new(FactTables.RateKey(currency, date), DayRange.All, cells)
        );
        return true;
    }

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (date, rates) = (
            sheet.At(0),
            header.Index().Skip(1).Where(column => column.Item != "").Select(column => sheet.At(column.Index)).ToList()
        );
        return () =>
            date.Date() is var day
            && AddEach(rates, rate =>
                !rate.IsBlank && Add(sheet.Intake, sheet.Row, rate.Column, day, () => rate.Micros(Bounds.Rate))
            );
    }
}

using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Entsoe;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Tables;

namespace Ledger.Formats.Published;

/// <summary>The ECB's reference rates as CSV: a row for each date, and a column for each currency.</summary>
internal sealed class EcbRates(string[] header) : PublishedTable(Title, [])
{
    public const string Title = "a file of the ECB's reference rates";

    // Every command reads all reference data, so the ECB's whole history is not taken in.
    private const int FirstYear = 2015;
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
            return intake.PassOver("of currencies that no European bidding zone has", "rate");
        if (date.Year < FirstYear)
            return intake.PassOver($"from before {FirstYear}", "rate");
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

/// <summary>The same rates from the ECB's data portal: a row for each.</summary>
internal sealed class EcbObservations()
    : PublishedTable(EcbRates.Title, ["FREQ", "CURRENCY", "CURRENCY_DENOM", "TIME_PERIOD", "OBS_VALUE"])
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        () =>
            sheet["FREQ"].Span is not "D" || sheet["CURRENCY_DENOM"].Span is not "EUR"
                ? sheet.Intake.PassOver("that are not daily rates against the euro")
                : !sheet["OBS_VALUE"].IsBlank
                    && EcbRates.Add(
                        sheet.Intake,
                        sheet.Row,
                        sheet["CURRENCY"].Currency(),
                        sheet["TIME_PERIOD"].Date(),
                        () => sheet["OBS_VALUE"].Micros(Bounds.Rate)
                    );
}

/// <summary>The same rates as XML: a <c>Cube</c> for each date, with one inside for each currency.</summary>
internal sealed record EcbXml(Document Document, Func<XmlCursor> Open) : IReadable
{
    public string Format => EcbRates.Title;

    public long Read(Intake intake)
    {
        using var xml = Open();
        var (numbers, times) = (XmlCursor.Numbers(), TimeReader.Published(null));
        long rates = 0;
        ReadCubes(null);
        return rates > 0 ? rates : throw new DeclinedException($"this is {Format}, with no rate for the ledger");

        void ReadCubes(LocalDate? date)
        {
            foreach (var _ in xml.Children().Where(name => name == "Cube"))
            {
                if (xml.Attribute("currency") is not { } currency)
                    ReadCubes(xml.Attribute("time") is { } time ? xml.At(() => times.ReadDate(time, "time")) : null);
                else if (
                    xml.At(() =>
                        EcbRates.Add(
                            intake,
                            xml.Line,
                            currency,
                            date ?? throw new FaultException("the rate has no date"),
                            () => Bounds.Rate.Check(numbers.Read(xml.Attribute("rate"), "rate"), "rate")
                        )
                    )
                )
                    rates++;
            }
        }
    }
}

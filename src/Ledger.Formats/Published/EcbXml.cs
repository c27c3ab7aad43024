using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Published;

/// <summary>
/// Reads the ECB's reference rates as XML: a <c>Cube</c> for each date, with one inside for each currency.
/// </summary>
internal sealed record EcbXml(Document Document, Func<XmlCursor> Open) : IReadable
{
    public string Format => EcbRates.Title;

    /// <summary>Many other formats have a root of the same name, so it takes the <c>Cube</c> to tell these rates.</summary>
    public static bool IsIn(Func<XmlCursor> open)
    {
        using var xml = open();
        return xml.Name == "Envelope" && xml.Children().Contains("Cube");
    }

    public long Read(Intake intake)
    {
        using var xml = Open();
        var (numbers, times) = (NumberReader.ForXml(), TimeReader.ForXml());
        long rates = 0;
        ReadCubes(null);
        return rates > 0 ? rates : throw new DeclinedException(new NoRateForLedger(Format));

        void ReadCubes(LocalDate? date)
        {
            foreach (var _ in xml.Children().Where(name => name == "Cube"))
            {
                if (xml.Attribute("currency") is not { } currency)
                    ReadCubes(xml.Attribute("time") is { } time ? xml.At(() => times.ReadDate(time, "time")) : null);
                else if (
                    xml.At(() =>
                        Add(
                            intake,
                            xml.Line,
                            currency,
                            date ?? throw new FaultException(new NotGiven(NeededPart.DateOfRate)),
                            () => Bounds.Rate.Check(numbers.Read(xml.Attribute("rate"), "rate"), "rate")
                        )
                    )
                )
                    rates++;
            }
        }
    }

    private static bool Add(Intake intake, int row, string currency, LocalDate date, Func<long> perEurMicros)
    {
        if (EcbRates.WhyPassedOver(currency, date) is { } cause)
            return intake.PassOver(cause, FilePart.Rate);

        var cells = Cells.Of(("currency", currency), ("date", date.Iso()), ("per_eur", Micros.Text(perEurMicros())));
        intake.AddFact(
            TableCatalog.FactsNamed(FactTables.Rates),
            row,
            new(FactTables.RateKey(currency, date), DayRange.All, cells)
        );
        return true;
    }
}

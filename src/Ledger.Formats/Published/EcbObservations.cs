using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>Reads the reference rates from the ECB's data portal, which has a row for each.</summary>
internal sealed class EcbObservations()
    : PublishedTable(EcbRates.Title, ["FREQ", "CURRENCY", "CURRENCY_DENOM", "TIME_PERIOD", "OBS_VALUE"])
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        () =>
            sheet["FREQ"].Span is not "D" || sheet["CURRENCY_DENOM"].Span is not "EUR"
                ? sheet.Intake.PassOver(PassOverCause.NotDailyEuroRates)
                : !sheet["OBS_VALUE"].IsBlank
                    && EcbRates.Add(
                        sheet.Intake,
                        sheet.Row,
                        sheet["CURRENCY"].Currency(),
                        sheet["TIME_PERIOD"].Date(),
                        () => sheet["OBS_VALUE"].Micros(Bounds.Rate)
                    );
}

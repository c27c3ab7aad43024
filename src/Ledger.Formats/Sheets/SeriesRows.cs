using Ledger.Formats.Collecting;

namespace Ledger.Formats.Sheets;

/// <summary>Takes the rows of one series from one table.</summary>
internal sealed class SeriesRows(Intake intake, SeriesKey key)
{
    private int? _firstWithoutCurrency;
    private string? _foreignCurrency;

    public RepeatedHour Rows { get; } = new(intake, intake.Series[key]);

    /// <param name="currency">It is null where nothing names one.</param>
    public void NoteCurrency(string? currency, int row)
    {
        if (currency is null)
            _firstWithoutCurrency ??= row;
        else if (currency != "EUR")
            _foreignCurrency = currency;
    }

    public void Finish()
    {
        Rows.Finish();
        if (_firstWithoutCurrency is { } row && _foreignCurrency is { } currency)
            intake.Warn(new CurrencyLeftOut(key, currency), row);
    }
}

using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the exchange rates against the euro, by day.</summary>
internal sealed class RatesTable()
    : FactTable(
        FactTables.Rates,
        required: [new("currency", "PLN"), new("date", "2025-06-02"), new("per_eur", "4.25")],
        optional: []
    )
{
    protected override FactLine? Read(Sheet row)
    {
        var (currency, date) = (row["currency"].Currency(), row["date"].MarketDate());
        if (currency == "EUR")
            return row["per_eur"].Number(Bounds.Rate) == "1" ? null : throw row["per_eur"].Fault(new EuroRateNotOne());
        return Line(row["per_eur"], FactTables.RateKey(currency, date), DayRange.All, () =>
            Cells.Of(("currency", currency), ("date", date.Iso()), ("per_eur", row["per_eur"].Number(Bounds.Rate)))
        );
    }
}

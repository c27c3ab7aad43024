using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed class RatesTable() : FactTable(FactTables.Rates, ["currency", "date", "per_eur"], [])
{
    protected override FactLine? Read(Sheet row)
    {
        var (currency, date) = (row["currency"].Currency(), row["date"].Date());
        if (currency == "EUR")
            return row["per_eur"].Number(Bounds.Rate) == "1" ? null : throw row["per_eur"].Fault("a euro is one euro");
        return Line(row["per_eur"], FactTables.RateKey(currency, date), DayRange.All, () =>
            Cells.Of(("currency", currency), ("date", date.Iso()), ("per_eur", row["per_eur"].Number(Bounds.Rate)))
        );
    }
}

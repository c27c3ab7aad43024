using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Lists each area's public holidays.</summary>
internal sealed class HolidaysTable()
    : FactTable(
        FactTables.Holidays,
        required: [new("area", "FR"), new("date", "2025-06-02"), new("holiday", "Whit Monday")],
        optional: []
    )
{
    protected override FactLine? Read(Sheet row)
    {
        var (area, date) = (row["area"].Area().Code, row["date"].MarketDate().Iso());
        return Line(row["holiday"], $"{area} {date}", DayRange.All, () =>
            Cells.Of(("area", area), ("date", date), ("holiday", row["holiday"].Code()))
        );
    }
}

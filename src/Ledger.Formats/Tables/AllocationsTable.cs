using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the cross-zonal capacity that was allocated to reserves.</summary>
internal sealed class AllocationsTable()
    : OwnTable(
        "allocations",
        required:
        [
            new("product", "afrr"),
            new("direction", "up"),
            new("from", "FR"),
            new("to", "BE"),
            Start,
            End,
            new("allocated_mw", "60"),
        ],
        optional: [new("shared_mw"), new("forecast_value"), new("application")]
    )
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["product", "direction", "from", "to", "application"],
            () =>
                new(
                    SeriesKind.Allocated,
                    sheet["product"].OneOf(BidsTable.Products),
                    Route: sheet.Route(),
                    Direction: sheet["direction"].Direction(),
                    Name: sheet["application"].OptionalText(cell => cell.Name())
                ),
            new ValueColumn("allocated_mw", SeriesKind.Allocated, Bounds.PositivePower),
            new ValueColumn("shared_mw", SeriesKind.Shared, Bounds.PositivePower),
            new ValueColumn("forecast_value", SeriesKind.ForecastValue, Bounds.Price)
        );
}

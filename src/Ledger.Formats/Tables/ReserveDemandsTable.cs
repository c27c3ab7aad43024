using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives each area's demand for balancing capacity.</summary>
internal sealed class ReserveDemandsTable()
    : OwnTable(
        "reserve demands",
        required:
        [
            new("product", "afrr"),
            new("direction", "up"),
            new("area", "FR"),
            Start,
            End,
            new("reserve_mw", "120"),
        ],
        optional: [new("tolerance_mw")]
    )
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["product", "direction", "area"],
            () =>
                new(
                    SeriesKind.ReserveDemand,
                    sheet["product"].OneOf(BidsTable.Products),
                    sheet["area"].Area(),
                    Direction: sheet["direction"].Direction()
                ),
            new ValueColumn("reserve_mw", SeriesKind.ReserveDemand, Bounds.PositivePower),
            new ValueColumn("tolerance_mw", SeriesKind.ToleranceBand, Bounds.PositivePower)
        );
}

using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives each area's marginal price of balancing capacity.</summary>
internal sealed class ReservePricesTable()
    : OwnTable(
        "reserve prices",
        required:
        [
            new("product", "afrr"),
            new("direction", "up"),
            new("area", "FR"),
            Start,
            End,
            new("marginal_price", "9"),
        ],
        optional: [new("application")]
    )
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["product", "direction", "area", "application"],
            () =>
                new(
                    SeriesKind.ReservePrice,
                    sheet["product"].OneOf(BidsTable.Products),
                    sheet["area"].Area(),
                    Direction: sheet["direction"].Direction(),
                    Name: sheet["application"].OptionalText(cell => cell.Name())
                ),
            new ValueColumn("marginal_price", SeriesKind.ReservePrice, Bounds.Price)
        );
}

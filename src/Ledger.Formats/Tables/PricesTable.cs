using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Gives each area's prices per MWh, for each product.</summary>
internal sealed class PricesTable()
    : OwnTable(
        "prices",
        required: [new("product", "mfrr-sa"), new("area", "FR"), Start, End, new("price", "80.5")],
        optional: [new("direction", "up"), new("currency", "EUR")]
    )
{
    public static readonly Product[] Products =
    [
        Product.Rr,
        Product.MfrrScheduled,
        Product.MfrrDirect,
        Product.MfrrDirectNext,
        Product.Afrr,
        Product.NettingValue,
        Product.DayAhead,
        Product.Imbalance,
        Product.Regulating,
        Product.Fcp,
    ];

    internal override bool TakesBareValues => true;

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var price = sheet["price"];
        var prices = sheet.Series(["product", "area", "direction"], () =>
            SeriesKey.Price(
                sheet["product"].OneOf(Products),
                sheet["area"].Area(),
                sheet["direction"].Optional(cell => cell.Direction())
            )
        );
        return () => prices.AddPrice(price);
    }
}

using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives each area's demand for balancing energy. A price makes a demand elastic.</summary>
internal sealed class DemandsTable()
    : OwnTable(
        "demands",
        required: [new("area", "FR"), Start, End, new("demand_mw", "120")],
        optional: [new("product", "mfrr-sa"), new("price"), new("id", IsFreeText: true)]
    )
{
    private static readonly Product[] Products = [Product.Afrr, Product.Mfrr, .. SystemConstraintsTable.Products];

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (demands, prices, mw, price) = (
            SeriesOf(SeriesKind.Demand),
            SeriesOf(SeriesKind.DemandPrice),
            sheet["demand_mw"],
            sheet["price"]
        );
        return () => demands.Add(mw, Bounds.Power) | prices.Add(price, Bounds.Price);

        SeriesColumn SeriesOf(SeriesKind kind) =>
            sheet.Series(["product", "area", "id"], () =>
                new(kind, ProductOfRow(), sheet["area"].Area(), Name: sheet["id"].OptionalText(cell => cell.Code()))
            );

        // Demands for mFRR are for scheduled activation unless they say otherwise.
        Product ProductOfRow() =>
            (sheet["product"].Optional(cell => cell.OneOf(Products)) ?? Product.Afrr) is var product
            && product == Product.Mfrr
                ? Product.MfrrScheduled
                : product;
    }
}

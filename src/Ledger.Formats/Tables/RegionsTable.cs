using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Says which areas belong to an optimisation region.</summary>
internal sealed class RegionsTable()
    : FactTable(
        FactTables.Regions,
        required: [new("region", "WEST", IsFreeText: true), new("area", "FR")],
        optional: [new("product", "afrr"), new("member"), .. Validity]
    )
{
    protected override FactLine Read(Sheet row)
    {
        var (region, area) = (row["region"].Code().ToUpperInvariant(), row["area"].Area().Code);
        var product = row["product"].Optional(cell => cell.OneOf(Product.Afrr, Product.Netting)) ?? Product.Afrr;
        var isMember = row["member"].IsYesOrEmpty();
        return new(
            $"{area} in {region}",
            row.Validity(),
            isMember ? Cells.Of(("region", region), ("area", area), ("product", product.Code)) : null
        );
    }
}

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
        var isMember = row["member"].IsYesOrEmpty();
        return WithOptional(
            new($"{area} in {region}", row.Validity(), isMember ? Cells.Of(("region", region), ("area", area)) : null),
            new OptionalColumn(
                row["product"],
                cell => cell.OneOf(Product.Afrr, Product.Netting).Code,
                Product.Afrr.Code
            )
        );
    }
}

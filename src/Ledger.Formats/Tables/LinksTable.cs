using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Registers the links between synchronous areas, and the price at which each is settled.</summary>
internal sealed class LinksTable()
    : FactTable(
        FactTables.Links,
        required: [new("area_a", "BE"), new("area_b", "FR"), new("price", "day-ahead")],
        optional:
        [
            new("name", IsFreeText: true),
            new("price_area_a"),
            new("price_area_b"),
            new("period_minutes"),
            new("mfrr_in_schedule"),
            new("settled"),
            .. Validity,
        ]
    )
{
    public static readonly Bounds Minutes = new(0, 1440, "minutes");

    protected override FactLine Read(Sheet row)
    {
        var route = row.Route("area_a", "area_b");
        if (row["price"].IsVoid)
            return new(route.Border.ToString(), row.Validity(), null);

        var (priceA, priceB) = (
            row["price_area_a"].Optional(cell => cell.Area()) ?? route.From,
            row["price_area_b"].Optional(cell => cell.Area()) ?? route.To
        );
        var isTurned = route != route.Border.Forward;
        var minutes = row["period_minutes"].OptionalText(cell => cell.Number(Minutes)) ?? "15";
        var cells = BordersTable
            .CellsOf(route.Border)
            .With("price_area_a", (isTurned ? priceB : priceA).Code)
            .With("price_area_b", (isTurned ? priceA : priceB).Code)
            .With(
                "period_minutes",
                minutes is "15" or "30" or "60"
                    ? minutes
                    : throw row["period_minutes"].Fault(new NotOneOfChoices(minutes, ["15", "30", "60"]))
            )
            .With("mfrr_in_schedule", row["mfrr_in_schedule"].OptionalText(cell => cell.YesOrNo()) ?? "no")
            .With("settled", row["settled"].OptionalText(cell => cell.YesOrNo()) ?? "yes");
        return Keeping(
            new(route.Border.ToString(), row.Validity(), cells),
            new KeptColumn(row["price"], cell =>
                cell.OneOf(Product.DayAhead, Product.Imbalance, Product.Regulating).Code
            ),
            new KeptColumn(row["name"], cell => cell.Code())
        );
    }
}

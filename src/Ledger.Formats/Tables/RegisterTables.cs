using System.Text.RegularExpressions;
using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed partial class AreasTable()
    : FactTable(FactTables.Areas, ["area", "tso"], ["eic", "zone", "country", "block", "synchronous_area", .. Validity])
{
    public override bool DefinesNames => true;

    public static string ReadEic(Cell cell) =>
        cell.Code().ToUpperInvariant() is var code && Eic.IsValid(code)
            ? code
            : throw cell.Fault(
                Eic.HasShape(code)
                    ? $"{Remarks.Quote(code)} is a mistyped EIC: its check character does not fit"
                    : $"{Remarks.Quote(code)} is not an EIC of 16 characters"
            );

    protected override FactLine Read(Sheet row)
    {
        var (area, tso) = (CodeOf(row["area"]), row["tso"]);
        var cells = tso.IsVoid ? null : Cells.Of(("area", area), ("tso", tso.OptionalText(cell => cell.Party().Code)));
        return Keeping(
            new(area, row.Validity(), cells),
            (row["eic"], ReadEic),
            (row["zone"], CodeOf),
            (row["country"], cell => cell.Name()),
            (row["block"], cell => cell.Name()),
            (row["synchronous_area"], cell => cell.Name())
        );

        string CodeOf(Cell cell) =>
            row.Intake.Names.FindArea(cell.Code())?.Code
            ?? (
                cell.Code().ToUpperInvariant() is var code && AreaCode().IsMatch(code)
                    ? code
                    : throw cell.Fault(
                        $"{Remarks.Quote(code)} cannot be an area's code, which has up to 40 letters, digits and - _ . ( )"
                    )
            );
    }

    [GeneratedRegex(@"^[\p{L}0-9][\p{L}0-9_.() -]{0,39}$")]
    private static partial Regex AreaCode();
}

internal sealed class PartiesTable() : FactTable(FactTables.Parties, ["party", "eic"], ["name"])
{
    public override bool DefinesNames => true;

    protected override FactLine Read(Sheet row)
    {
        var party = row["party"].Party().Code;
        return Keeping(
            new(party, DayRange.All, Cells.Of(("party", party))),
            (row["eic"], AreasTable.ReadEic),
            (row["name"], cell => cell.Code())
        );
    }
}

internal sealed class BordersTable()
    : FactTable(FactTables.Borders, ["area_a", "area_b"], ["listed", "step_minutes", .. Validity])
{
    public static Cells CellsOf(Border border) => Cells.Of(("area_a", border.A.Code), ("area_b", border.B.Code));

    protected override FactLine Read(Sheet row)
    {
        var border = row.Route("area_a", "area_b").Border;
        var isListed = row["listed"].IsYesOrEmpty();
        return new(
            border.ToString(),
            row.Validity(),
            isListed
                ? CellsOf(border)
                    .With("step_minutes", row["step_minutes"].OptionalText(cell => cell.Number(LinksTable.Minutes)))
                : null
        );
    }
}

internal sealed class LinksTable()
    : FactTable(
        FactTables.Links,
        ["area_a", "area_b", "price"],
        ["name", "price_area_a", "price_area_b", "period_minutes", "mfrr_in_schedule", "settled", .. Validity]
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
                    : throw row["period_minutes"].Fault($"{minutes} is not 15, 30 or 60")
            )
            .With("mfrr_in_schedule", row["mfrr_in_schedule"].OptionalText(cell => cell.YesOrNo()) ?? "no")
            .With("settled", row["settled"].OptionalText(cell => cell.YesOrNo()) ?? "yes");
        return Keeping(
            new(route.Border.ToString(), row.Validity(), cells),
            (row["price"], cell => cell.OneOf(Product.DayAhead, Product.Imbalance, Product.Regulating).Code),
            (row["name"], cell => cell.Code())
        );
    }
}

internal sealed class RegionsTable()
    : FactTable(FactTables.Regions, ["region", "area"], ["product", "member", .. Validity])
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

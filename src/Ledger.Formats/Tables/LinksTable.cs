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
            new("reference_area"),
        ]
    )
{
    public static readonly Bounds Minutes = new(0, 1440, "minutes");

    /// <summary>A link's price names a kind of price, and is no number.</summary>
    internal override Measure MeasureOf(string column) => Measure.None;

    protected override FactLine Read(Sheet row)
    {
        var route = row.Route("area_a", "area_b");
        if (row["price"].IsVoid)
            return new(route.Border.ToString(), row.Validity(), null);

        // The stored row names the areas in the border's order, whichever way round they were given.
        var isTurned = route != route.Border.Forward;
        var (priceA, priceB) = isTurned ? ("price_area_b", "price_area_a") : ("price_area_a", "price_area_b");
        var line = Keeping(
            new(route.Border.ToString(), row.Validity(), BordersTable.CellsOf(route.Border)),
            new KeptColumn(row["price"], cell =>
                cell.OneOf(Product.DayAhead, Product.Imbalance, Product.Regulating).Code
            ),
            new KeptColumn(row["name"], cell => cell.Code())
        );
        return WithOptional(
            line,
            new(row[priceA], cell => cell.Area().Code, route.Border.A.Code, StoredAs: "price_area_a"),
            new(row[priceB], cell => cell.Area().Code, route.Border.B.Code, StoredAs: "price_area_b"),
            new(row["period_minutes"], ReadPeriod, Default: "15"),
            new(row["mfrr_in_schedule"], ReadMfrrInSchedule, Default: "no"),
            new(row["settled"], cell => cell.YesOrNo(), Default: "yes"),
            new(row["reference_area"], cell => ReadEnd(cell, route))
        );
    }

    private static string ReadPeriod(Cell cell)
    {
        var minutes = cell.Number(Minutes);
        return minutes is "15" or "30" or "60"
            ? minutes
            : throw cell.Fault(new NotOneOfChoices(minutes, ["15", "30", "60"]));
    }

    private static string ReadMfrrInSchedule(Cell cell) =>
        cell.FindYesOrNo() ?? cell.OneOf("yes", "no", Product.MfrrScheduled.Code, Product.MfrrDirect.Code);

    private static string ReadEnd(Cell cell, Route route)
    {
        var area = cell.Area();
        return area == route.From || area == route.To
            ? area.Code
            : throw cell.Fault(new NotOneOfChoices(area.Code, [route.From.Code, route.To.Code]));
    }
}

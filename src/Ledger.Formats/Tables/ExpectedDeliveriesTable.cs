using Ledger.Domain.Deliveries;
using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Says who owes which series for every day, and by when. A series has one sender at a time.</summary>
internal sealed class ExpectedDeliveriesTable()
    : FactTable(
        FactTables.ExpectedDeliveries,
        required: [new("sender", "MARI", IsFreeText: true), new("table", "flows"), new("product", "mfrr-sa")],
        optional: [new("area"), new("from", "FR"), new("to", "BE"), new("due_days", "1"), .. Validity]
    )
{
    private static readonly Bounds Days = new(0, 3_660, "days");

    protected override FactLine Read(Sheet row)
    {
        var table = TableIn(row["table"]);
        var series = new ExpectedSeries(
            table,
            ProductIn(row["product"], table),
            row["area"].Optional(cell => cell.Area()),
            row["from"].Optional(cell => cell.Area()),
            row["to"].Optional(cell => cell.Area())
        );
        CheckPlace(row, series);

        var cells = row["sender"].IsVoid
            ? null
            : Cells.Of(
                ("sender", row["sender"].Code()),
                ("table", table.Name),
                ("product", series.Product?.Code),
                ("area", series.Area?.Code),
                ("from", series.From?.Code),
                ("to", series.To?.Code)
            );
        return Keeping(new($"{series.Canonical()}", row.Validity(), cells), new KeptColumn(row["due_days"], WholeDays));
    }

    private static SeriesTable TableIn(Cell cell) =>
        SeriesTable.All.FirstOrDefault(table => Bare(table.Name) == Bare(cell.Code()))
        ?? throw cell.Fault(new TableCannotBeExpected(cell.Code()));

    private static Product? ProductIn(Cell cell, SeriesTable table)
    {
        var products = table.Name switch
        {
            "flows" => FlowsTable.Products,
            "prices" => PricesTable.Products,
            "demands" => [Product.Afrr, .. SystemConstraintsTable.Products],
            "uncongested areas" => UncongestedAreasTable.Products,
            "system constraints" => SystemConstraintsTable.Products,
            "reserve demands" or "reserve prices" or "allocations" => [.. BidsTable.Products],
            _ => [],
        };
        if (products.Length > 0)
            return cell.OneOf(products);

        // Netted volumes are recorded without a product, but they can only be those of netting.
        var isImplied = table.Name == "netted volumes" && Bare(cell.Span.ToString()) == Product.Netting.Code;
        return cell.IsEmpty || isImplied ? null : throw cell.Fault(new TableHasNoProduct(table.Name));
    }

    private static void CheckPlace(Sheet row, ExpectedSeries series)
    {
        var end = series.From is not null ? row["from"] : row["to"];
        if (series.Table.Place == PlaceKind.Area && !end.IsEmpty)
            throw end.Fault(new TableHasNoBorders(series.Table.Name));
        if (series.Area is not null && !end.IsEmpty)
            throw end.Fault(new AreaBesideBorder());

        if (series is { From: not null, To: not null })
        {
            var route = row.Route();
            if (!row["sender"].IsVoid && !row.Intake.Names.AreNeighbours(route.From, route.To))
                row.WarnOnce(new ExpectedBorderNotListed(route.Border), "to");
        }
    }

    private static string WholeDays(Cell cell) =>
        int.TryParse(cell.Number(Days), out var days) ? $"{days}" : throw cell.Fault(new DaysNotWhole());
}

/// <summary>The table is unknown, or has no values for every second of a day.</summary>
public sealed record TableCannotBeExpected(string Table) : Message;

public sealed record TableHasNoProduct(string Table) : Message;

public sealed record TableHasNoBorders(string Table) : Message;

public sealed record AreaBesideBorder : Message;

public sealed record ExpectedBorderNotListed(Border Border) : Message;

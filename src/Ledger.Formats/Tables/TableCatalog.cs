using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

/// <summary>All input tables, and how a header picks one.</summary>
public static class TableCatalog
{
    public static IReadOnlyList<Table> All { get; } =
    [
        new AreasTable(),
        new PartiesTable(),
        new BordersTable(),
        new LinksTable(),
        new SharingKeysTable(),
        new ParametersTable(),
        new RatesTable(),
        new RegionsTable(),
        new FlowsTable(),
        new PricesTable(),
        new NettedVolumesTable(),
        new FrequencyResponseTable(),
        new DemandsTable(),
        new UncongestedAreasTable(),
        new SystemConstraintsTable(),
        new ConstraintRequestsTable(),
        new CapacityAdjustmentsTable(),
        new DirectActivationsTable(),
        new ConstraintBidsTable(),
    ];

    /// <summary>
    /// The first of the rows that is a header, and its table: of those whose required columns are all there, the one
    /// that knows the most columns.
    /// </summary>
    /// <exception cref="FaultException">No row is a header. The message names what the nearest table lacks.</exception>
    internal static (int Index, Table Table) Recognise(
        IReadOnlyList<(int Row, string[] Cells)> rows,
        IReadOnlyList<Table> tables
    )
    {
        var matches = (
            from row in rows.Index()
            let headings = row.Item.Cells.Select(Table.Bare).ToHashSet()
            from table in tables
            let missing = table
                .Required.Where(column => !column.Split('|').Any(choice => headings.Contains(Table.Bare(choice))))
                .ToList()
            select (
                row.Index,
                row.Item.Row,
                Table: table,
                Missing: missing,
                Known: table.Columns.Count(column => headings.Contains(Table.Bare(column)))
            )
        ).ToList();

        var complete = matches
            .Where(match => match.Missing.Count == 0)
            .OrderBy(match => (match.Index, -match.Known))
            .ToList();
        if (complete is [var one, var other, ..] && (one.Index, one.Known) == (other.Index, other.Known))
            throw new FaultException(
                $"the header fits both the table of {one.Table.Name} and that of {other.Table.Name}",
                row: one.Row
            );
        if (complete is [var best, ..])
        {
            // Bids have every column of a price, and must never pass for one.
            return
                best.Table is PricesTable
                && rows[best.Index].Cells.Select(Table.Bare).Intersect(["id", "mw"]).Count() == 2
                ? throw new FaultException(
                    "this is a table of energy bids, which the ledger does not read",
                    row: best.Row
                )
                : (best.Index, best.Table);
        }

        if (
            matches
                .Where(match => match.Known > match.Missing.Count)
                .OrderBy(match => (match.Missing.Count - match.Known, match.Missing.Count))
                .ToList()
            is not [var nearest, ..]
        )
            throw new FaultException(
                tables is [var only]
                    ? $"no header with the columns {Wording.List(only.Required)} was found"
                    : $"no header of a known table was found. The tables are {Wording.List(tables.Select(table => table.Name))}"
            );
        var lacking = Wording.List(nearest.Missing.Select(column => column.Replace("|", " or ")));
        throw new FaultException(
            $"the header is nearest to the table of {nearest.Table.Name}, but lacks the column{(nearest.Missing.Count > 1 ? "s" : "")} {lacking}",
            row: nearest.Row
        );
    }
}

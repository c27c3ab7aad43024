using Ledger.Formats.Importing;
using Ledger.Formats.Published;

namespace Ledger.Formats.Tables;

/// <summary>All input tables, and how a header picks one.</summary>
public static class TableCatalog
{
    public const int MostTitleRows = 30;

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
        new EnergyBidsTable(),
        new ReserveBidsTable(),
        new SelectionsTable(),
        new CapacitiesTable(),
        new SuspensionsTable(),
        new BorderSetsTable(),
        new ReserveDemandsTable(),
        new AllocationLimitsTable(),
        new ShadowPricesTable(),
        new AllocationsTable(),
        new ReservePricesTable(),
        new AcceptedBidsTable(),
        new CurtailmentsTable(),
        new PublicationsTable(),
        new ApplicationsTable(),
        new HolidaysTable(),
        new MembersTable(),
        new PlatformCostsTable(),
        new VotesTable(),
    ];

    /// <summary>
    /// The first of the rows that is a header, and its table: of those whose required columns are all there, the one
    /// that knows the most columns.
    /// </summary>
    /// <exception cref="FaultException">No row is a header. The message names what the nearest table lacks.</exception>
    internal static (int Index, Table Table) Recognise(IReadOnlyList<(int Row, string[] Cells)> rows, Table? only)
    {
        var matches = Match(rows, only);
        var complete = matches
            .Where(match => match.Missing.Count == 0)
            .OrderBy(match => (match.Index, -match.Known))
            .ToList();
        if (complete is [var one, var other, ..] && (one.Index, one.Known) == (other.Index, other.Known))
            throw new FaultException(
                $"the header fits both the table of {one.Table.Name} and that of {other.Table.Name}",
                row: rows[one.Index].Row
            );
        if (complete is [var best, ..])
            return (best.Index, best.Table);
        if (
            only is null
            && rows.Select(row => PublishedLayouts.Unread(row.Cells)).OfType<string>().FirstOrDefault() is { } what
        )
            throw new DeclinedException(what);

        if (
            matches
                .Where(match => match.IsNear)
                .OrderBy(match => (match.Missing.Count - match.Known, match.Missing.Count))
                .FirstOrDefault()
            is not { } nearest
        )
            throw new FaultException(
                only is not null
                    ? $"no header with the columns {Phrases.List(only.Required)} was found"
                    : $"no header of a known table or published file was found. The tables are {Phrases.List(All.Select(table => table.Name))}"
            );
        var lacking = Phrases.List(nearest.Missing.Select(column => column.Replace("|", " or ")));
        throw new FaultException(
            $"the header is nearest to the table of {nearest.Table.Name}, but lacks the column{(nearest.Missing.Count > 1 ? "s" : "")} {lacking}",
            row: rows[nearest.Index].Row
        );
    }

    internal static FactTable FactsNamed(string name) => (FactTable)All.Single(table => table.Name == name);

    /// <summary>Whether one of the rows is a header, or nearly so.</summary>
    internal static bool Resembles(IReadOnlyList<(int Row, string[] Cells)> rows, Table? only) =>
        Match(rows, only).Exists(match => match.Missing.Count == 0 || (match.IsNear && match.Known > 2));

    private static List<Fit> Match(IReadOnlyList<(int Row, string[] Cells)> rows, Table? only) =>
        [
            .. from row in rows.Index()
            let headings = row.Item.Cells.Select(Table.Bare).ToHashSet()
            from table in only is null ? All.Concat(PublishedLayouts.For(row.Item.Cells)) : [only]
            select new Fit(
                row.Index,
                table,
                [
                    .. table.Required.Where(column =>
                        !column.Split('|').Any(choice => headings.Contains(Table.Bare(choice)))
                    ),
                ],
                table.Columns.Count(column => headings.Contains(Table.Bare(column)))
            ),
        ];

    private sealed record Fit(int Index, Table Table, List<string> Missing, int Known)
    {
        public bool IsNear => Known > Missing.Count && !Table.IsPublished;
    }
}

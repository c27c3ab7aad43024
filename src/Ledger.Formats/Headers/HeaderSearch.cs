using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Grids;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>The tables and layouts that a file may have. The caller chooses them, so the reader itself knows none.</summary>
internal interface IExpectedTables
{
    IReadOnlyList<Table> Tables { get; }

    IReadOnlyList<Layout> PublishedLayouts => [];

    IReadOnlyList<Layout> RecordedLayouts(FactBook reference) => [];

    /// <summary>Says what a file is, if its headings are known but its content is of no use.</summary>
    Message? DeclineFor(string[] headings) => null;

    /// <summary>Gives the last word on a plan, or declines the sheet.</summary>
    SheetPlan Adapt(SheetPlan plan, Intake intake) => plan;
}

/// <summary>Finds the header among a file's first rows, and tells what its columns mean.</summary>
/// <param name="grids">Delimited text has one grid for each separator that it may have.</param>
internal sealed class HeaderSearch(
    IReadOnlyList<Grid> grids,
    IExpectedTables expected,
    Names names,
    IReadOnlyList<Layout> recorded,
    ReadOptions options
)
{
    /// <summary>Among a user's constants, this one names the table.</summary>
    public const string TableOption = "table";

    private readonly Dictionary<string, Heading> _headings = [];
    private readonly List<HeaderFit> _incomplete = [];

    private readonly string? _chosenTable = options.Constants.GetValueOrDefault(TableOption) is { } name
        ? Table.Bare(name)
        : null;

    /// <summary>The headers that fit no table, each held against every table. They are known once a search has failed.</summary>
    public IReadOnlyList<HeaderFit> Incomplete => _incomplete;

    /// <summary>Lists the other fits of the header that was found, which are as complete or lack only a little.</summary>
    public IReadOnlyList<HeaderFit> Rivals { get; private set; } = [];

    public IEnumerable<(Grid Grid, TableHeader Header)> Headers =>
        Enumerable.Range(0, Grid.MostTitleRows + 1).SelectMany(HeadersAt);

    public IReadOnlyList<Heading> HeadingsOf(TableHeader header) =>
        Array.ConvertAll(header.Headings, text =>
            _headings.TryGetValue(text, out var known) ? known : _headings[text] = new(text, names)
        );

    /// <summary>Finds a table that its columns' own names tell, without any option or layout.</summary>
    public Table? FindByOwnNames() =>
        Headers
            .Where(found => found.Header.FirstRow == found.Header.LastRow)
            .Select(found => ByOwnNames(found.Grid, found.Header).MaxBy(fit => fit.Known))
            .FirstOrDefault(fit => fit is not null)
            ?.Plan.Table;

    /// <summary>Finds the first header that is complete. Of its fits, the one counts that knows the most columns.</summary>
    /// <returns>Null if there is none.</returns>
    /// <exception cref="FaultException">Two tables or layouts fit equally well.</exception>
    public HeaderFit? Find()
    {
        if (options.Layout is { } name && ByName(name) is { } named)
            return named;

        List<HeaderFit> complete = [];

        // A title above a header can pass for its upper row, so the rows just below the first find are tried too.
        for (int index = 0, last = Grid.MostTitleRows; index <= last; index++)
        {
            var fits = HeadersAt(index).SelectMany(found => Fits(found.Grid, found.Header)).ToList();
            _incomplete.AddRange(
                fits.Where(fit =>
                    !fit.IsComplete && fit.Known > 0 && !fit.Unknown().Exists(other => HeaderRows.IsData(other.Heading))
                )
            );
            if (complete.Count == 0 && fits.Where(fit => fit.IsComplete).ToList() is [_, ..] found)
                last = Math.Min(last, index + found.Max(fit => fit.Plan.Header.LastRow - fit.Plan.Header.FirstRow));
            complete.AddRange(fits.Where(fit => fit.IsComplete));
        }

        var ranked = complete.OrderBy(Rank).ToList();
        if (ranked is not [var best, ..])
            return null;

        if (
            ranked is [_, var second, ..]
            && Rank(second) == Rank(best)
            && best.Source != FitSource.PublishedLayout
            && best.Plan.Grid == second.Plan.Grid
        )
            throw new FaultException(
                best.Layout is null
                    ? new HeaderFitsTwoTables(best.Plan.Format, second.Plan.Format)
                    : new HeaderFitsTwoLayouts(best.Layout.Name, second.Layout!.Name),
                row: best.Plan.Header.FirstRow
            );

        Rivals = [.. ranked.Skip(1).Concat(_incomplete).Where(fit => fit.Plan.Header == best.Plan.Header)];
        return best;

        static (FitSource, int, int, int, int) Rank(HeaderFit fit) =>
            (fit.Source, -fit.Known, fit.Plan.Header.FirstRow, -fit.Plan.Header.LastRow, -fit.Exact);
    }

    private HeaderFit? ByName(string name)
    {
        var layout = recorded.FirstOrDefault(known => Table.Bare(known.Name) == Table.Bare(name))
            ?? throw new FaultException(
                new LayoutNotRecorded(Excerpt.From(name), [.. recorded.Select(known => known.Name)])
            );
        var fit = Headers
            .Select(found =>
                LayoutMatch.Recorded(layout, found.Grid, found.Header, HeadingsOf(found.Header), options.Constants)
            )
            .FirstOrDefault(found => found is not null);
        return fit is null or { IsComplete: true }
            ? fit
            : throw new FaultException(
                new HeaderLacksColumns(layout.Table.Name, [.. fit.Missing], []),
                row: fit.Plan.Header.FirstRow
            );
    }

    private IEnumerable<(Grid Grid, TableHeader Header)> HeadersAt(int index) =>
        grids.SelectMany(grid => HeaderRows.StartingAt(grid, index), (grid, header) => (grid, header));

    private List<HeaderFit> ByOwnNames(Grid grid, TableHeader header)
    {
        var headings = HeadingsOf(header);
        return
        [
            .. from table in expected.Tables
            where headings.Count(heading => table.ColumnNamed(heading.Plain) is not null) >= table.Required.Count
            let fit = TableMatch.ByOwnNames(table, grid, header, headings)
            where fit.IsComplete
            select fit,
        ];
    }

    private List<HeaderFit> Fits(Grid grid, TableHeader header)
    {
        if (header.Headings.Count(heading => heading != "") < 2)
            return [];

        var headings = HeadingsOf(header);
        List<HeaderFit> fits =
        [
            .. recorded
                .Select(layout => LayoutMatch.Recorded(layout, grid, header, headings, options.Constants))
                .OfType<HeaderFit>(),
        ];

        // Most files have just the names of a table's columns, and then no other reading can be better.
        if (
            options.Constants.Count == 0
            && ByOwnNames(grid, header) is var exact
            && exact.Exists(fit => fit.Unknown().Count == 0)
        )
            return [.. fits, .. exact];

        // No publisher has a column for the product, and a user who names a table means one of the ledger's own.
        if (_chosenTable is null && !headings.Any(heading => heading.Plain == "product"))
            fits.AddRange(
                expected
                    .PublishedLayouts.Select(layout =>
                        LayoutMatch.Published(layout, grid, header, PublishedConstants())
                    )
                    .OfType<HeaderFit>()
            );
        if (
            fits.Exists(fit => fit.Source == FitSource.PublishedLayout)
            || (_chosenTable is null && expected.DeclineFor(header.Headings) is not null)
        )
            return fits;

        // A row of data that is taken for a header costs the most, and can be told at a glance.
        if (!headings.Any(heading => heading.Text.Any(char.IsLetter) && !HeaderRows.IsData(heading.Text)))
            return fits;

        foreach (
            var table in expected.Tables.Where(table => _chosenTable is null || Table.Bare(table.Name) == _chosenTable)
        )
        {
            var fit = TableMatch.ByAnyNames(
                table,
                grid,
                header,
                headings,
                names,
                options.Constants,
                isChosen: _chosenTable is not null
            );

            // Two common words could make a small table of any file, so such a table needs most of the headings.
            var isGuess =
                !table.HasIntervals
                && _chosenTable is null
                && fit.Exact < table.Required.Count
                && fit.Known <= 2 * fit.Unknown().Count;
            if (!isGuess || !fit.IsComplete)
                fits.Add(fit);
        }

        return fits;
    }

    private IReadOnlyDictionary<string, string> PublishedConstants() =>
        options.Area is { } area
            ? options.Constants.UnionBy([new("area", area)], constant => constant.Key).ToDictionary()
            : options.Constants;
}

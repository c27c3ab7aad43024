using System.Collections.Concurrent;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Sheets;

/// <summary>The tables that a file may hold. The caller chooses them, so the readers of sheets know no table.</summary>
internal interface IExpectedTables
{
    /// <summary>Lists the tables that these headings may belong to.</summary>
    IEnumerable<Table> CandidatesFor(string[] headings);

    /// <summary>Says what a file is, if its headings are known but its content is of no use.</summary>
    Message? DeclineFor(string[] headings);

    /// <summary>Says what was looked for, when no row is anything like a header.</summary>
    Message NoHeaderFound();
}

/// <summary>One of a file's first rows, which may be its header.</summary>
/// <param name="Number">The row's number as an editor or spreadsheet shows it.</param>
internal sealed record HeaderRow(int Number, string[] Headings);

/// <summary>A header, and the table that it belongs to.</summary>
/// <param name="Index">Its place among the rows that were searched.</param>
internal sealed record FoundHeader(int Index, Table Table);

/// <summary>Finds the header among a file's first rows, and tells its table.</summary>
internal static class HeaderSearch
{
    public const int MostTitleRows = 30;

    // Each of a file's first rows is held against the columns of every table.
    private static readonly ConcurrentDictionary<string, string> BareColumns = [];

    /// <summary>
    /// Finds the first of the rows that is a header. Of the tables whose required columns are all there, it belongs to
    /// the one that knows the most columns.
    /// </summary>
    /// <exception cref="FaultException">No row is a header. The cause names what the nearest table lacks.</exception>
    /// <exception cref="DeclinedException">The file is known, and is of no use.</exception>
    public static FoundHeader Find(IReadOnlyList<HeaderRow> rows, IExpectedTables expected)
    {
        var fits = Match(rows, expected);
        var complete = fits.Where(fit => fit.Missing.Count == 0)
            .OrderBy(fit => fit.Index)
            .ThenByDescending(fit => fit.Known)
            .ToList();
        if (complete is [var one, var other, ..] && one.Index == other.Index && one.Known == other.Known)
            throw new FaultException(
                new HeaderFitsTwoTables(one.Table.Name, other.Table.Name),
                row: rows[one.Index].Number
            );
        if (complete is [var best, ..])
            return new(best.Index, best.Table);

        foreach (var row in rows)
        {
            if (expected.DeclineFor(row.Headings) is { } cause)
                throw new DeclinedException(cause);
        }

        var nearest = fits.Where(fit => fit.IsNear)
            .OrderBy(fit => fit.Missing.Count - fit.Known)
            .ThenBy(fit => fit.Missing.Count)
            .FirstOrDefault()
            ?? throw new FaultException(expected.NoHeaderFound());
        throw new FaultException(
            new HeaderLacksColumns(nearest.Table.Name, [.. nearest.Missing]),
            row: rows[nearest.Index].Number
        );
    }

    /// <summary>Tells whether one of the rows is a header, or nearly so.</summary>
    public static bool Resembles(IReadOnlyList<HeaderRow> rows, IExpectedTables expected) =>
        Match(rows, expected).Exists(fit => fit.Missing.Count == 0 || (fit.IsNear && fit.Known > 2));

    private static List<Fit> Match(IReadOnlyList<HeaderRow> rows, IExpectedTables expected)
    {
        List<Fit> fits = [];
        foreach (var (index, row) in rows.Index())
        {
            var headings = row.Headings.Select(Table.Bare).ToHashSet();
            foreach (var table in expected.CandidatesFor(row.Headings))
            {
                var known = table.Columns.Count(IsPresent);
                if (known == 0 && table.Required.Any())
                    continue;
                var missing = table.Required.Where(column => !column.Split('|').Any(IsPresent));
                fits.Add(new(index, table, [.. missing], known));
            }

            bool IsPresent(string column) => headings.Contains(BareColumns.GetOrAdd(column, name => Table.Bare(name)));
        }
        return fits;
    }

    /// <summary>
    /// Says how well a row fits a table: which required columns it lacks, and how many columns it has.
    /// </summary>
    private sealed record Fit(int Index, Table Table, List<string> Missing, int Known)
    {
        public bool IsNear => Known > Missing.Count && !Table.IsPublished;
    }
}

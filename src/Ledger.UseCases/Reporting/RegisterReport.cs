using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Formats.Tables;

namespace Ledger.UseCases.Reporting;

/// <summary>One table of reference data as it is in force, in the columns in which it is imported.</summary>
public static class RegisterReport
{
    public static IReadOnlyList<string> Tables { get; } =
    [
        FactTables.Areas,
        FactTables.Parties,
        FactTables.Borders,
        FactTables.Links,
        FactTables.SharingKeys,
        FactTables.Parameters,
        FactTables.Rates,
        FactTables.Regions,
        FactTables.Applications,
        FactTables.Holidays,
        FactTables.Members,
        FactTables.PlatformCosts,
        FactTables.Votes,
    ];

    public static Report Of(string name, Snapshot snapshot)
    {
        var table = TableCatalog.All.FirstOrDefault(known =>
            Tables.Contains(known.Name) && Table.Bare(known.Name) == Table.Bare(name)
        )
            ?? throw new RefusedException(
                $"'{name}' is not a table of reference data. Those are {Phrases.List(Tables.Select(known => known.Replace(' ', '-')))}."
            );
        var rows =
            from key in snapshot.Reference.Keys(table.Name)
            from piece in snapshot.Reference.During(DayRange.All, table.Name, key)
            from cells in piece.Rows
            select cells
                .With("valid_from", piece.Days.HasFirst ? piece.Days.First.Iso() : null)
                .With("valid_to", piece.Days.HasLast ? piece.Days.Last.Iso() : null);
        Columns<Cells> columns = [];
        foreach (var column in table.Columns)
            columns[column] = cells => cells.Find(column);
        return Report.Of($"Register of {table.Name}", snapshot.At, rows, columns);
    }
}

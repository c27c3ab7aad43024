using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Formats.Sheets;
using Ledger.Formats.Tables;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

public sealed record RegisterQuery(string Table, AsOf? AsOf);

/// <summary>Shows one table of reference data as it is in force.</summary>
public sealed class RegisterReport() : Query<RegisterQuery>("register")
{
    public static IReadOnlyList<string> Tables { get; } = [.. TableCatalog.ReferenceData.Select(table => table.Name)];

    /// <summary>The same tables, as a user names them.</summary>
    public static IReadOnlyList<string> TableNames => [.. Tables.Select(table => table.Replace(' ', '-'))];

    public static Parameter<string> WhichTable =>
        Parameter.TextArgument("table", "TABLE", $"{Phrases.List(TableNames, "or")}. Default: {FactTables.Areas}") with
        {
            IsRequired = false,
            Default = FactTables.Areas,
        };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Register",
            Summary = "One table of reference data, as it is in force",
            Details = "It has the columns in which the table is imported.",
            Right = Right.ReadAll,
            Parameters = [WhichTable, Common.AsOf],
            Examples = ["register links", "register areas --format csv"],
        };

    public override RegisterQuery Read(Arguments given) => new(given.Get(WhichTable), given.Get(Common.AsOf));

    public override async Task<Report> RunAsync(RegisterQuery query, LedgerSession session) =>
        Of(query.Table, await session.SnapshotAsync(query.AsOf));

    public static Report Of(string name, Snapshot snapshot)
    {
        var table = TableCatalog.ReferenceData.FirstOrDefault(known => Table.Bare(known.Name) == Table.Bare(name))
            ?? throw new RefusedException(new NotAReferenceTable(name, TableNames));
        var rows =
            from key in snapshot.Reference.Keys(table.Name)
            from piece in snapshot.Reference.During(DayRange.All, table.Name, key)
            from cells in piece.Rows
            select cells
                .With("valid_from", piece.Days.HasFirst ? piece.Days.First.Iso() : null)
                .With("valid_to", piece.Days.HasLast ? piece.Days.Last.Iso() : null);
        Columns<Cells> columns = [];
        foreach (var column in table.Columns)
            columns.Add(column, ColumnType.Text, cells => ValueOf(column, cells.Find(column)));
        return Report.Of($"Register of {table.Name}", snapshot.At, rows, columns);
    }

    private static Value ValueOf(string column, string? text) =>
        column is "valid_from" or "valid_to" or "date" or "period_from" or "period_to"
        && NodaTime.Text.LocalDatePattern.Iso.Parse(text ?? "") is { Success: true, Value: var day }
            ? Value.OfDay(day)
            : text;
}

public sealed record NotAReferenceTable(string Name, IReadOnlyList<string> Tables) : Message;

using Ledger.Formats.Reports;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Each table with all its columns, and one synthetic row that can be imported as it is.</summary>
public static class Templates
{
    public static IEnumerable<string> Names => TableCatalog.All.Select(table => table.Name.Replace(' ', '-'));

    /// <exception cref="RefusedException">There is no such table.</exception>
    public static Report Of(string name)
    {
        var table = TableCatalog.All.FirstOrDefault(known => Table.Bare(known.Name) == Table.Bare(name))
            ?? throw new RefusedException(new NotATable(name, [.. Names]));
        Columns<Table> columns = [];
        foreach (var column in table.Columns)
            columns.Add(column, ColumnType.Text, _ => table.ExampleFor(column) is { } text
                    ? !table.IsFreeText(column) && decimal.TryParse(text, out var number)
                        ? (Value)number
                        : text
                    : default(Value));
        return Report.Of($"Table of {table.Name}", default, [table], columns) with
        {
            UsualFormat = OutputFormat.Csv,
            Notices = [new HeaderNeeds(table.Required)],
        };
    }
}

public sealed record NotATable(string Name, IReadOnlyList<string> Tables) : Message;

public sealed record HeaderNeeds(IReadOnlyList<string> Columns) : Message;

using Ledger.Formats.Faults;
using Ledger.Formats.Headers;
using Ledger.Formats.Sheets;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;

namespace Ledger.Formats.Importing;

/// <summary>Reads what a user gives for a column that a file lacks.</summary>
public static class Constants
{
    /// <summary>The constant of this name chooses the table.</summary>
    public const string TableName = HeaderSearch.TableOption;

    /// <summary>Reads a pair such as <c>product=afrr</c>. The value is checked with the rows that it is for.</summary>
    /// <exception cref="RefusedException">The text is no pair, or names a column or table that does not exist.</exception>
    public static KeyValuePair<string, string> Read(string pair)
    {
        if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [not "" and var name, not "" and var value])
            throw new RefusedException(new TypedValueRefused(new NotAPair(Excerpt.From(pair))));

        var columns = TableCatalog.All.SelectMany(Roles.Of).Append(TableName).Distinct().ToList();
        var column = columns.Find(known => Table.Bare(known) == Table.Bare(name))
            ?? throw new RefusedException(new NotAColumn(Excerpt.From(name), Names.Nearest(name, columns)));
        if (column == TableName && !TableCatalog.All.Any(table => Table.Bare(table.Name) == Table.Bare(value)))
            throw new RefusedException(new NotATable(Excerpt.From(value), [.. Templates.Names]));
        return new(column, value);
    }
}

/// <summary>No table has a column of that name.</summary>
public sealed record NotAColumn(string Name, TextList Nearest) : Message;

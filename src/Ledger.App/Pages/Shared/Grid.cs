using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.App.Pages.Shared;

/// <summary>A row of a report, by the names of its columns. A column that it lacks is empty.</summary>
public sealed class Row(IReadOnlyList<string> columns, Value[] values)
{
    public Money Amount => this["amount_eur"].Money ?? default;

    public Value this[string column]
    {
        get
        {
            for (var index = 0; index < values.Length; index++)
            {
                if (columns[index] == column)
                    return values[index];
            }
            return default;
        }
    }
}

/// <summary>A line in a list of pages.</summary>
public sealed record PageLink(string Title, string Shows, string Address)
{
    public static PageLink To(Operation operation, string address) =>
        new(operation.Declaration.Title, operation.Declaration.Summary, address);
}

/// <summary>A table on a page.</summary>
public sealed record Grid(string Caption, IReadOnlyList<string> Columns, IReadOnlyList<Row> Rows)
{
    public static Grid None { get; } = new("", [], []);

    /// <summary>Where a row's cell in a column leads, if anywhere.</summary>
    public Func<Row, string, string?> Link { get; init; } = (_, _) => null;

    /// <summary>What to say in place of no rows.</summary>
    public string Empty { get; init; } = "There is nothing here for this period.";

    /// <summary>A column of amounts that is also drawn, as bars.</summary>
    public string? Bar { get; init; }

    /// <summary>Tells whether it lists pages. The columns of such lists line up with each other.</summary>
    public bool IsMenu { get; private init; }

    public string? Previous { get; init; }

    public string? Next { get; init; }

    /// <summary>Tells whether all its rows are on this page, so that they can be sorted, filtered and summed.</summary>
    public bool IsWhole => Previous is null && Next is null;

    /// <summary>A choice of rows has no total.</summary>
    public bool HasTotal { get; init; } = true;

    /// <summary>Gets the sum of the amounts that are drawn, where there are several.</summary>
    public Money? Total =>
        HasTotal && Bar is not null && IsWhole && Rows.Count > 1 ? Rows.Sum(row => row[Bar].Money ?? default) : null;

    public static Grid Of<T>(string caption, IEnumerable<T> items, Columns<T> columns)
    {
        var names = columns.Names;
        return new(caption, names, [.. items.Select(item => new Row(names, columns.ValuesOf(item)))]);
    }

    /// <summary>Lists operations by their titles, each of which leads to its page.</summary>
    public static Grid OfOperations<T>(string caption, IReadOnlyList<T> operations, Func<T, string> linkOf)
        where T : Operation =>
        OfPages(caption, [.. operations.Select(operation => PageLink.To(operation, linkOf(operation)))]);

    /// <summary>Lists pages by their titles.</summary>
    public static Grid OfPages(string caption, IReadOnlyList<PageLink> pages)
    {
        var grid = Of(caption, pages, new() { { "report", page => page.Title }, { "shows", page => page.Shows } });
        var links = grid.Rows.Zip(pages).ToDictionary(pair => pair.First, pair => pair.Second.Address);
        return grid with { IsMenu = true, Link = (row, column) => column == "report" ? links[row] : null };
    }

    /// <summary>The columns in which some row has a value.</summary>
    public List<(string Name, bool IsNumeric, int Decimals)> Shown() =>
        [
            .. Columns
                .Where(column => Rows.Any(row => row[column] != default))
                .Select(column =>
                    (column, Rows.Any(row => row[column].IsNumeric), Value.DecimalsOf(Rows.Select(row => row[column])))
                ),
        ];

    /// <summary>Where each amount's bar starts and how long it is, out of 100.</summary>
    public Func<Row, (decimal Start, decimal Length, bool IsNegative)> Bars()
    {
        var amounts = Rows.Select(AmountOf).Append(0).ToList();
        var (least, span) = (amounts.Min(), Math.Max(amounts.Max() - amounts.Min(), 1));
        return row =>
            (
                decimal.Round((Math.Min(AmountOf(row), 0) - least) * 100 / span, 2),
                decimal.Round(Math.Abs(AmountOf(row)) * 100 / span, 2),
                AmountOf(row) < 0
            );

        decimal AmountOf(Row row) => row[Bar ?? ""].Money?.Eur ?? 0;
    }
}

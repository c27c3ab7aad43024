namespace Ledger.Formats.Grids;

internal enum GridKind
{
    DelimitedText,
    Workbook,

    /// <summary>The binary workbook of Excel 97, whose reader cannot tell an error from an empty cell.</summary>
    OldWorkbook,
    WebPage,
    Json,
}

/// <summary>Rows of cells that have no meaning yet. Making them is the first stage of reading a table.</summary>
/// <param name="Top">The first rows that are not empty, among which the header is.</param>
/// <param name="OpenBelow">Opens the rows afresh, below the row with that number.</param>
internal sealed record Grid(GridKind Kind, IReadOnlyList<TopRow> Top, Func<int, Rows> OpenBelow)
{
    public const int MostTitleRows = 30;

    /// <summary>Below the titles come up to three rows of headings, and some rows that show what they head.</summary>
    public const int TopRows = MostTitleRows + 8;

    /// <summary>It is null unless the grid is delimited text.</summary>
    public char? Separator { get; init; }

    /// <summary>It is null unless the grid is a workbook's sheet.</summary>
    public string? SheetName { get; init; }

    /// <summary>Makes the grid of one sheet.</summary>
    /// <param name="bytes">The length of the document, for showing progress.</param>
    public static Grid OfSheet(GridKind kind, Func<IEnumerable<SheetRow>> read, long bytes)
    {
        List<TopRow> top = [];
        using (var rows = new SheetRows(read(), 0, bytes))
        {
            while (top.Count < TopRows && rows.MoveNext())
            {
                var cells = Enumerable.Range(0, rows.Count).Select(rows.DetailsAt).ToList();
                top.Add(
                    new(rows.Number, [.. cells.Select(cell => cell is { IsCopy: false } ? cell.Text : "")])
                    {
                        Merged = [.. cells.Select(cell => cell?.Text ?? "")],
                    }
                );
            }
        }

        return new(kind, top, above => new SheetRows(read(), above, bytes));
    }
}

/// <summary>One of a file's first rows.</summary>
internal sealed record TopRow(int Number, string[] Cells)
{
    /// <summary>The same cells, where a merged cell also stands in each place that it covers.</summary>
    public string[] Merged { get; init; } = Cells;
}

/// <summary>One sheet of a workbook.</summary>
internal sealed record WorkbookSheet(string Name, bool IsHidden, Func<IEnumerable<SheetRow>> Read);

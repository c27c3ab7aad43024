using System.Globalization;

namespace Ledger.Formats.Reports;

/// <summary>For people: a title with the position, aligned figures and market time. Nothing is wrapped or shortened.</summary>
public static class TextReport
{
    public static async Task WriteAsync(Report report, IReadOnlyList<string> notices, TextWriter output)
    {
        if (report.CommentMark is { } mark)
        {
            foreach (var comment in notices.Prepend($"{report.Title}, as of {report.AsOf}."))
                await output.WriteAsync($"{mark} {Printable(comment)}\n");
            await WriteRowsAsync(report, output);
            return;
        }

        await output.WriteAsync($"{Printable(report.Title)}, as of {report.AsOf}\n\n");
        if (report.Details.Count > 0)
            await output.WriteAsync(
                string.Join(
                    '\n',
                    AsList(
                        [.. report.Details.Select(detail => detail.Name)],
                        [.. report.Details.Select(detail => detail.Value)]
                    )
                ) + "\n\n"
            );
        await WriteRowsAsync(report, output);
        if (report.Summary is { } summary && await summary.Rows.ToListAsync() is [_, ..] rows)
        {
            await output.WriteAsync($"\n{summary.Title}\n\n");
            await WriteRowsAsync(summary with { Rows = rows.ToAsyncEnumerable() }, output);
        }
    }

    public static async Task WriteRowsAsync(Report report, TextWriter output)
    {
        var rows = report.Narrative is null ? await report.Rows.ToListAsync() : [];
        var lines =
            report.Narrative is { } narrative ? narrative.Select(Printable)
            : rows.Count == 0 ? ["(nothing)"]
            : report.IsSingle ? AsList(report.Columns, rows[0])
            : AsTable(report.Columns, rows);
        foreach (var line in lines)
            await output.WriteAsync(line.TrimEnd() + "\n");
    }

    /// <summary>Users' text cannot move the cursor, change colours or turn the line round.</summary>
    public static string Printable(string text) =>
        text.Any(IsUnsafe) ? string.Concat(text.Select(character => IsUnsafe(character) ? ' ' : character)) : text;

    private static bool IsUnsafe(char character) =>
        char.IsControl(character)
        || char.GetUnicodeCategory(character)
            is UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;

    private static IEnumerable<string> AsList(IReadOnlyList<string> names, Value[] row) =>
        names
            .Zip(row)
            .Where(cell => cell.Second != default)
            .Select(cell => $"{cell.First.PadRight(names.Max(name => name.Length))}  {Show(cell.Second)}");

    private static IEnumerable<string> AsTable(IReadOnlyList<string> names, List<Value[]> rows)
    {
        var columns = (
            from column in names.Index()
            where rows.Exists(row => row[column.Index] != default)
            let decimals = Value.DecimalsOf(rows.Select(row => row[column.Index]))
            let cells = rows.ConvertAll(row => Show(row[column.Index], decimals))
            select (
                Name: column.Item,
                Cells: cells,
                Width: Math.Max(column.Item.Length, cells.Max(cell => cell.Length)),
                IsRight: rows.Exists(row => row[column.Index].IsNumeric)
            )
        ).ToList();

        yield return Line(index => columns[index].Name);
        yield return Line(index =>
            new('─', index < columns.Count - 1 ? columns[index].Width : Math.Min(columns[index].Width, 40))
        );
        for (var row = 0; row < rows.Count; row++)
            yield return Line(index => columns[index].Cells[row]);

        string Line(Func<int, string> cell) =>
            string.Join(
                "  ",
                columns.Select(
                    (column, index) =>
                        column.IsRight ? cell(index).PadLeft(column.Width) : cell(index).PadRight(column.Width)
                )
            );
    }

    private static string Show(Value value, int? decimals = null) => Printable(value.ForPeople(decimals));
}

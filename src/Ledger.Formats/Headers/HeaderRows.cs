using Ledger.Formats.Grids;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>Makes the headers that a grid may have. A header has one to three rows.</summary>
internal static class HeaderRows
{
    public const int MostRows = 3;

    private const int MostSamples = 5;

    /// <summary>Lists the headers that begin at one of the grid's first rows, from the shortest on.</summary>
    public static IEnumerable<TableHeader> StartingAt(Grid grid, int index)
    {
        if (index >= grid.Top.Count || index > (grid.Kind == GridKind.Json ? 0 : Grid.MostTitleRows))
            yield break;

        var first = grid.Top[index];
        yield return Made(grid, index, 1, first.Cells);

        // A text that stands alone in the first column is a title.
        if (grid.Kind == GridKind.Json || first.Cells.Skip(1).All(cell => cell == ""))
            yield break;

        for (var count = 2; count <= MostRows && index + count <= grid.Top.Count; count++)
        {
            var last = grid.Top[index + count - 1];
            if (last.Number != first.Number + count - 1 || last.Cells.Any(IsData))
                yield break;
            yield return Made(
                grid,
                index,
                count,
                Joined([.. grid.Top.Skip(index).Take(count).Select(row => row.Merged)])
            );
        }
    }

    public static bool IsData(string cell) =>
        cell.Any(char.IsAsciiDigit)
        && (
            NumberSpelling.Of(cell).IsNumber
            || TimeSpelling.IsTime(cell)
            || TimeSpelling.SplitInterval(cell) is not null
        );

    private static TableHeader Made(Grid grid, int index, int count, string[] headings)
    {
        // The lines of a title were split like any others, although their commas are only punctuation.
        var titles = grid.Top.Take(index).Select(row => string.Join(' ', row.Cells.Where(cell => cell != "")));
        var samples = grid
            .Top.Skip(index + count)
            .Where(row => row.Cells.Count(cell => cell != "") > 1)
            .Take(MostSamples);
        return new(
            grid.Top[index].Number,
            grid.Top[index + count - 1].Number,
            headings,
            [.. titles],
            [.. samples.Select(row => row.Merged)]
        );
    }

    /// <summary>Joins the cells of each column. An upper cell also holds for the empty ones to its right, if they head something.</summary>
    private static string[] Joined(List<string[]> rows)
    {
        var headings = new string[rows.Max(row => row.Length)];
        var carried = new string[rows.Count];
        for (var column = 0; column < headings.Length; column++)
        {
            var own = rows.ConvertAll(row => row.ElementAtOrDefault(column) ?? "");
            List<string> pieces = [];
            for (var level = 0; level < rows.Count; level++)
            {
                var headsSomething = own.Skip(level + 1).Any(lower => lower != "");
                var piece = own[level] == "" && headsSomething ? carried[level] ?? "" : own[level];
                carried[level] = headsSomething ? piece : "";
                if (piece != "" && !pieces.Contains(piece, StringComparer.OrdinalIgnoreCase))
                    pieces.Add(piece);
            }

            headings[column] = string.Join(
                ' ',
                pieces.Select((piece, index) => index > 0 && Heading.IsDescription(piece) ? $"[{piece}]" : piece)
            );
        }

        return headings;
    }
}

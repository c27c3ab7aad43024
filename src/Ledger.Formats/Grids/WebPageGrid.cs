using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;

namespace Ledger.Formats.Grids;

/// <summary>Reads the table of a web page. Some publishers give such a page the name of a workbook.</summary>
internal static partial class WebPageGrid
{
    public const int MostBytes = 64 << 20;

    /// <param name="start">The first part of the document's text.</param>
    public static bool HasTable(string start) => PageWithRow().IsMatch(start);

    public static Grid Of(Document document, Encoding encoding) =>
        document.Length <= MostBytes
            ? Grid.OfSheet(GridKind.WebPage, () => RowsOf(document, encoding), document.Length)
            : throw new FaultException(new InputLimitExceeded(InputLimit.WebPageBytes, MostBytes));

    private static IEnumerable<SheetRow> RowsOf(Document document, Encoding encoding)
    {
        using var reader = TextDecoding.Open(document, encoding);
        var page = reader.ReadToEnd();

        // For each column, this is the last row that a cell from above covers.
        Dictionary<int, int> coveredUntil = [];
        var (row, column) = (new SheetRow(0, []), 0);
        for (var tag = TableTag().Match(page); tag.Success; )
        {
            var next = tag.NextMatch();
            if (tag.Groups["row"].Success)
            {
                yield return row;
                (row, column) = (new(row.Number + 1, []), 0);
            }
            else if (tag.Groups["cell"].Success && column < SheetCell.MostColumns)
            {
                while (coveredUntil.GetValueOrDefault(column) >= row.Number && coveredUntil.ContainsKey(column))
                    column++;

                var (rows, columns) = (SpanOf(tag, "rowspan"), SpanOf(tag, "colspan"));
                var inner = page[(tag.Index + tag.Length)..(next.Success ? next.Index : page.Length)];
                if (SheetCell.OfText(WebUtility.HtmlDecode(AnyTag().Replace(inner, " "))) is { } cell)
                    row.Cells.Add((column, cell with { RowSpan = rows, ColumnSpan = columns }));
                for (var end = column + columns; column < end; column++)
                    coveredUntil[column] = row.Number + rows - 1;
            }

            tag = next;
        }

        yield return row;
    }

    private static int SpanOf(Match tag, string name) =>
        Span()
            .Matches(tag.Value)
            .FirstOrDefault(span => span.Groups[1].Value.Equals(name, StringComparison.OrdinalIgnoreCase))
            is { } found
            ? Math.Max(int.Parse(found.Groups[2].ValueSpan), 1)
            : 1;

    [GeneratedRegex(
        @"\A\s*(<!--.*?-->\s*)?<(!doctype html|html|table|meta|head|body)\b.*<tr\b.*<t[dh]\b",
        RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.NonBacktracking
    )]
    private static partial Regex PageWithRow();

    [GeneratedRegex(@"<((?<row>tr)|(?<cell>t[dh])|/t[rdh]|/table)\b[^<>]*>", RegexOptions.IgnoreCase)]
    private static partial Regex TableTag();

    [GeneratedRegex("<[^<>]*>")]
    private static partial Regex AnyTag();

    [GeneratedRegex(@"(rowspan|colspan)\s*=\s*[""']?([0-9]{1,3})", RegexOptions.IgnoreCase)]
    private static partial Regex Span();
}

using System.Buffers;

namespace Ledger.Formats.Reports;

/// <summary>RFC 4180 with line feeds: a header, then the rows, and nothing else.</summary>
public static class CsvReport
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\t\"\r\n");

    public static async Task WriteAsync(Report report, TextWriter output, CsvDialect? dialect = null)
    {
        var (separator, decimalMark, hasMark) = dialect ?? new();
        report = report.Flat();
        await output.WriteAsync($"{(hasMark ? "\uFEFF" : "")}{string.Join(separator, report.Columns)}\n");
        await foreach (var row in report.Rows)
            await output.WriteAsync(
                string.Join(
                    separator,
                    row.Select(value =>
                        value.Text is { } text ? Escaped(SafeText.From(text))
                        : value.IsNumeric ? value.ToString().Replace('.', decimalMark)
                        : value.ToString()
                    )
                ) + "\n"
            );
    }

    /// <summary>Text that a spreadsheet would take for a formula gets an apostrophe in front.</summary>
    private static string Escaped(string text)
    {
        if (text.AsSpan().TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
            text = "'" + text;
        return text.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}

using System.Text;

namespace Ledger.Formats.Reports;

public enum OutputFormat
{
    Table,
    Csv,
    Json,
    Xlsx,
    Html,

    /// <summary>Only a statement has it.</summary>
    Xml,

    /// <summary>Only statements have it.</summary>
    Pdf,
}

/// <summary>Writes a report in any format.</summary>
public static class ReportWriter
{
    /// <param name="notices">These are the report's notices, worded for its reader. Files for people include them.</param>
    public static async Task WriteAsync(
        Report report,
        IReadOnlyList<string> notices,
        OutputFormat format,
        Stream output,
        CsvDialect? dialect = null
    )
    {
        if (format == OutputFormat.Xlsx)
        {
            await XlsxReport.WriteAsync(report, notices, output);
            return;
        }
        await using var text = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        await (
            format switch
            {
                OutputFormat.Csv => CsvReport.WriteAsync(report, text, dialect),
                OutputFormat.Json => JsonReport.WriteAsync(report, text),
                OutputFormat.Html => HtmlReport.WriteAsync(report, notices, text),
                _ => TextReport.WriteAsync(report, notices, text),
            }
        );
    }
}

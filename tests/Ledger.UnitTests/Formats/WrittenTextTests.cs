using System.Text;
using ClosedXML.Excel;
using Ledger.Formats.Reports;

namespace Ledger.UnitTests.Formats;

public sealed class WrittenTextTests
{
    [Theory]
    [InlineData(OutputFormat.Csv)]
    [InlineData(OutputFormat.Html)]
    [InlineData(OutputFormat.Table)]
    public async Task No_control_character_is_written(OutputFormat format)
    {
        using var bytes = await WriteAsync("a\e[31m\0\r\u009B\u007F\u202Eb", format);

        Assert.Contains("a [31m     b", Encoding.UTF8.GetString(bytes.ToArray()));
    }

    [Fact]
    public async Task A_workbook_has_days_as_dates_and_says_where_it_cuts_a_text()
    {
        using var bytes = await WriteAsync(new('x', 40_000), OutputFormat.Xlsx);

        using var book = new XLWorkbook(bytes);
        var row = book.Worksheet(1).LastRowUsed()!;
        Assert.Equal((XLDataType.DateTime, "2025-06-02"), (row.Cell(1).DataType, row.Cell(1).GetFormattedString()));
        Assert.EndsWith("CSV and JSON have all of it.)", row.Cell(2).GetText());
    }

    private static async Task<MemoryStream> WriteAsync(string text, OutputFormat format)
    {
        Columns<int> columns = new() { { "day", _ => new LocalDate(2025, 6, 2) }, { "text", _ => text } };
        var bytes = new MemoryStream();
        await ReportWriter.WriteAsync(Report.Of("Title", default, [0], columns), [], format, bytes);
        return bytes;
    }
}

using System.Text.Json;
using Ledger.Formats.Reports;

namespace Ledger.UnitTests.Formats;

public sealed class ReportTests
{
    private const string Hostile = "=SUM(A1),\"x\"\n\e[31m<b>";

    [Fact]
    public async Task CSV_has_exact_numbers_and_keeps_text_from_being_a_formula() =>
        Assert.Equal(
            "text,eur,number,time,none\n\"'=SUM(A1),\"\"x\"\"\n [31m<b>\",-1234.50,0.333333,2025-10-26T01:00:00Z,\n",
            await WriteAsync((report, text) => CsvReport.WriteAsync(report, text))
        );

    [Fact]
    public async Task JSON_gives_text_back_as_it_was()
    {
        using var json = JsonDocument.Parse(await WriteAsync(JsonReport.WriteAsync));
        var row = json.RootElement[0];

        Assert.Equal(
            (Hostile, "-1234.50", JsonValueKind.Null),
            (
                row.GetProperty("text").GetString(),
                row.GetProperty("eur").GetRawText(),
                row.GetProperty("none").ValueKind
            )
        );
    }

    [Fact]
    public async Task A_table_shows_market_time_and_no_control_characters() =>
        Assert.EndsWith(
            "\n=SUM(A1),\"x\"  [31m<b>  -1,234.50  0.333333  2025-10-26 02:00 CET\n",
            await WriteAsync((report, text) => TextReport.WriteAsync(report, [], text))
        );

    private static async Task<string> WriteAsync(Func<Report, TextWriter, Task> write)
    {
        await using var text = new StringWriter();
        Columns<int> columns = new()
        {
            { "text", _ => Hostile },
            { "eur", _ => new Money(-123450) },
            { "number", _ => 1m / 3 },
            { "time", _ => Instant.FromUtc(2025, 10, 26, 1, 0) },
            { "none", ColumnType.Text, _ => default },
        };
        await write(Report.Of("Title", default, [0], columns), text);
        return text.ToString();
    }
}

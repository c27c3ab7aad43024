using System.Text;
using ClosedXML.Excel;
using Ledger.Formats.Files;
using Ledger.Formats.Reports;
using Ledger.Formats.Tables;

namespace Ledger.UnitTests.Formats;

public sealed class WorkbookTests
{
    public static TheoryData<string> Tables => [.. Templates.Names];

    /// <summary>Two tables under titles, with date cells in market time, beside a sheet of notes and a hidden one.</summary>
    public static byte[] Book()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Notes").Cell(1, 1).Value = "For June";
        Fill(
            book.AddWorksheet("Flows"),
            ["Product", "From", "To", "Start", "End", "MW"],
            ["RR", "fr", "ES", 45810.5m, 45810.5104166m, 1.234m],
            ["rr", "FR", "ES", "02.06.2025 13:00", "02.06.2025 13:15", "1.234,5"]
        );
        Fill(
            book.AddWorksheet("Prices"),
            ["product", "area", "start", "end", "price"],
            ["rr", "FR", 45810.5m, 45811m, -0.05m]
        );
        Fill(
            book.AddWorksheet("Old").Hide(),
            ["product", "area", "start", "end", "price"],
            ["rr", "FR", 45810.5m, 45811m, 99]
        );
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();

        static void Fill(IXLWorksheet sheet, params XLCellValue[][] rows)
        {
            sheet.Cell(1, 1).Value = "A title";
            foreach (var (row, cells) in rows.Index())
            {
                foreach (var (column, value) in cells.Index())
                    sheet.Cell(row + 3, column + 1).SetValue(value).Style.NumberFormat.Format =
                        $"{rows[0][column]}".ToLowerInvariant() is "start" or "end" ? "dd.mm.yyyy hh:mm" : "General";
            }
        }
    }

    [Fact]
    public void A_workbook_gives_what_the_clean_tables_do()
    {
        var ledger = new MemoryLedger().Import([InputFile.Of("june.xlsx", Book())]);

        Assert.Equal(
            [
                "rr flow FR→ES 10:00..10:15 1.234 MW",
                "rr flow FR→ES 11:00..11:15 1234.5 MW",
                "rr price FR 10:00..22:00 -0.05 EUR/MWh",
            ],
            ledger.Brief()
        );
        Assert.Equal(("june.xlsx:Flows", 4), ($"{ledger.Blocks[0].Source}", ledger.Blocks[0].Steps.Rows[0]));
        Assert.Equal(2, ledger.Notices.Count(notice => notice.Contains("passed over, since the sheet")));
    }

    [Theory, MemberData(nameof(Tables))]
    public async Task A_template_is_imported_alike_in_every_form(string table)
    {
        List<string> results = [];
        foreach (
            var (format, locale) in new[]
            {
                (OutputFormat.Csv, null),
                (OutputFormat.Csv, "de-DE"),
                (OutputFormat.Csv, "en-GB"),
                (OutputFormat.Xlsx, (string?)null),
            }
        )
        {
            using var bytes = new MemoryStream();
            await ReportWriter.WriteAsync(Templates.Of(table), [], format, bytes, CsvDialect.Of(locale));
            var ledger = new MemoryLedger().Import([InputFile.Of("template", bytes.ToArray())]);
            results.Add(
                string.Join(
                    '\n',
                    ledger
                        .Steps()
                        .Concat(
                            ledger
                                .Facts.SelectMany(fact => fact.Rows)
                                .Where(row => row.Source.File == "template")
                                .Select(row => $"{row.Cells}")
                        )
                )
            );
        }

        Assert.NotEqual("", Assert.Single(results.Distinct()));
    }

    [Fact]
    public void Another_code_page_can_be_named() =>
        Assert.Equal(
            "ČEPS",
            new MemoryLedger()
                .Import(
                    [InputFile.Of("a.csv", TextDecoding.Named("windows-1250")!.GetBytes("area,tso\nXX,ČEPS"))],
                    new(Encoding: TextDecoding.Named("windows-1250"))
                )
                .Facts[^1]
                .Rows[0]
                .Cells!["tso"]
        );

    [Fact]
    public async Task A_locale_changes_the_marks_and_text_stays_text()
    {
        using var bytes = new MemoryStream();
        await ReportWriter.WriteAsync(
            Report.Of("", default, [0], new() { { "a", _ => new Money(-123_456) }, { "b", _ => "=1.5;x" } }),
            [],
            OutputFormat.Csv,
            bytes,
            CsvDialect.Of("fr_FR.UTF-8")
        );

        Assert.Equal("\uFEFFa;b\n-1234,56;\"'=1.5;x\"\n", Encoding.UTF8.GetString(bytes.ToArray()));
    }
}

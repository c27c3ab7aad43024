using System.IO.Compression;
using System.Xml.Linq;
using ClosedXML.Excel;

namespace Ledger.UnitTests.Formats;

/// <summary>Writes rows of texts, numbers, dates and times as workbooks with typed cells.</summary>
internal static class SheetFiles
{
    private static readonly LocalDateTime SerialEpoch = new(1899, 12, 30, 0, 0);

    public static byte[] Xlsx(List<object?[]> rows)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Market");
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, value) in cells.Index().Where(cell => cell.Item is not null))
            {
                var (stored, format) = value switch
                {
                    decimal number => ((XLCellValue)number, "#,##0.00"),
                    LocalDate date => (Serial(date.AtMidnight()), "dd.mm.yyyy"),
                    LocalTime time => (Serial(SerialEpoch.Date.At(time)), "hh:mm"),
                    LocalDateTime time => (Serial(time), "m/d/yy h:mm"),
                    _ => ($"{value}", "@"),
                };
                sheet.Cell(row + 1, column + 1).SetValue(stored).Style.NumberFormat.Format = format;
            }
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();

        static decimal Serial(LocalDateTime time) =>
            Period.Between(SerialEpoch, time, PeriodUnits.Minutes).Minutes / 1440m;
    }

    public static byte[] Ods(List<object?[]> rows)
    {
        XNamespace office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
        XNamespace table = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
        XNamespace text = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
        var sheet = new XElement(
            table + "table",
            new XAttribute(table + "name", "Market"),
            rows.Select(row => new XElement(table + "table-row", row.Select(Cell)))
        );

        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            zip.CreateEntry("mimetype");
            using var content = zip.CreateEntry("content.xml").Open();
            new XElement(
                office + "document-content",
                new XElement(office + "body", new XElement(office + "spreadsheet", sheet))
            ).Save(content);
        }

        return bytes.ToArray();

        XElement Cell(object? value) =>
            new(
                table + "table-cell",
                value switch
                {
                    null => null,
                    decimal number => Typed("float", "value", $"{number}"),
                    LocalDate date => Typed("date", "date-value", date.Iso()),
                    LocalTime time => Typed("time", "time-value", $"PT{time.Hour:00}H{time.Minute:00}M00S"),
                    LocalDateTime time => Typed("date", "date-value", $"{time:s}"),
                    _ => new XElement(text + "p", value),
                }
            );

        object Typed(string type, string attribute, string stored) =>
            new XAttribute[] { new(office + "value-type", type), new(office + attribute, stored) };
    }
}

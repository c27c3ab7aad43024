using System.Text;
using ExcelDataReader;
using Ledger.Formats.Files;

namespace Ledger.Formats.Grids;

/// <summary>Reads the sheets of a binary workbook of Excel 97.</summary>
internal static class XlsWorkbook
{
    static XlsWorkbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<WorkbookSheet> Sheets(Document document)
    {
        using var stream = document.Open();
        using var reader = ExcelReaderFactory.CreateReader(stream);
        List<WorkbookSheet> sheets = [];
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var index = sheets.Count;
            sheets.Add(new(reader.Name, reader.VisibleState is not (null or "visible"), () => RowsOf(document, index)));
        }

        return sheets;
    }

    private static IEnumerable<SheetRow> RowsOf(Document document, int sheet)
    {
        using var stream = document.Open();
        using var reader = ExcelReaderFactory.CreateReader(stream);
        for (var index = 0; index < sheet; index++)
            reader.NextResult();

        var merges = (reader.MergeCells ?? []).ToLookup(range => (range.FromRow, range.FromColumn));
        Dictionary<string, CellFormat> formats = [];
        for (var index = 0; reader.Read(); index++)
        {
            var row = new SheetRow(index + 1, [], IsHidden: reader.RowHeight == 0);
            for (var column = 0; column < reader.FieldCount; column++)
            {
                if (CellAt(reader, column, formats) is not { } cell)
                    continue;

                if (merges[(index, column)].FirstOrDefault() is { } range)
                    cell = cell with { RowSpan = range.ToRow - index + 1, ColumnSpan = range.ToColumn - column + 1 };
                row.Cells.Add((column, cell));
            }

            yield return row;
        }
    }

#pragma warning disable RS0030 // The library gives binary numbers and BCL times. They become exact here.
    private static SheetCell? CellAt(IExcelDataReader reader, int column, Dictionary<string, CellFormat> formats)
    {
        var value = reader.GetValue(column);
        var serial = value switch
        {
            double number => number,
            int whole => whole,

            // The library puts a mere time of day on the last day of 1899.
            DateTime { Year: < 1901 } clock => (clock - new DateTime(1899, 12, 31)).TotalDays,
            DateTime time => time.ToOADate(),
            TimeSpan span => span.TotalDays,
            _ => (double?)null,
        };
        if (serial is null)
            return SheetCell.OfText($"{value}");

        var code = reader.GetNumberFormatString(column) ?? "General";
        var format = formats.GetValueOrDefault(code) ?? (formats[code] = new(code));
        return format.Apply(SheetCell.OfNumber($"{serial:R}"), countsFrom1904: false);
    }
#pragma warning restore RS0030
}

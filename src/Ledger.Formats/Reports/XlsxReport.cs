using ClosedXML.Excel;

namespace Ledger.Formats.Reports;

/// <summary>A workbook with typed cells, under a heading that names the period and the position. Text is never a formula.</summary>
public static class XlsxReport
{
    public const string UtcNote = "Times below are UTC.";
    public const string SummarySheet = "Summary";
    public const int MostRows = 250_000;

    /// <summary>A cell holds 32,767 characters, and one of them may be needed for the mark of text.</summary>
    private const int LongestCell = 32_766;
    private const string CutNote = "… (The text is cut here. CSV and JSON have all of it.)";

    private static readonly Instant SerialEpoch = Instant.FromUtc(1899, 12, 30, 0, 0);

    public static async Task WriteAsync(Report report, IReadOnlyList<string> notices, Stream output)
    {
        var rows = await report.Rows.Take(MostRows + 1).ToListAsync();
        if (rows.Count > MostRows)
            throw new RefusedException(new TooManyRowsForWorkbook(MostRows));

        using var book = new XLWorkbook();
        AddSheet(book.AddWorksheet("Report"), report, rows, notices);
        if (report.Summary is { } summary)
            AddSheet(book.AddWorksheet(SummarySheet), summary, await summary.Rows.ToListAsync(), []);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        await output.WriteAsync(bytes.GetBuffer().AsMemory(0, (int)bytes.Length));
    }

    private static void AddSheet(IXLWorksheet sheet, Report report, List<Value[]> rows, IReadOnlyList<string> notices)
    {
        var row = 1;
        Set(sheet.Cell(row, 1), report.Title).Style.Font.SetBold().Font.SetFontSize(14);
        foreach (var line in report.AsOf == default ? notices : notices.Prepend($"As of {report.AsOf}. {UtcNote}"))
            Set(sheet.Cell(++row, 1), line);
        foreach (var (name, value) in report.Details)
        {
            Set(sheet.Cell(++row, 1), name);
            Set(sheet.Cell(row, 2), value).Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Left;
        }

        var header = row += 2;
        foreach (var (column, name) in report.Columns.Index())
        {
            Set(sheet.Cell(header, column + 1), name)
                .Style.Font.SetBold()
                .Border.SetBottomBorder(XLBorderStyleValues.Thin);
            sheet.Column(column + 1).Width = Math.Clamp(
                rows.Take(500).Select(cells => cells[column].ToString().Length + 4).Append(name.Length + 4).Max(),
                14,
                60
            );
        }
        foreach (var cells in rows)
        {
            row++;
            foreach (var (column, value) in cells.Index().Where(cell => cell.Item != default))
                Set(sheet.Cell(row, column + 1), value);
        }
        sheet.Range(header, 1, row, report.Columns.Count).SetAutoFilter();
        if (report.Details.Count == 0)
            sheet.SheetView.FreezeRows(header);
        sheet.PageSetup.SetPageOrientation(XLPageOrientation.Landscape).FitToPages(1, 0);
        sheet.PageSetup.SetRowsToRepeatAtTop(header, header);
    }

    private static string Fitted(string text)
    {
        if (text.Length <= LongestCell)
            return text;
        var kept = text.AsSpan(0, LongestCell - CutNote.Length);
        return string.Concat(char.IsHighSurrogate(kept[^1]) ? kept[..^1] : kept, CutNote);
    }

    private static IXLCell Set(IXLCell cell, Value value)
    {
        if (value.Day is { } day)
        {
            cell.SetValue(Period.DaysBetween(SerialEpoch.InUtc().Date, day)).Style.NumberFormat.Format = "yyyy-mm-dd";
            return cell;
        }
        if (value.Text is not null && Fitted(SafeText.From(value.Text)) is var text)
            // A leading apostrophe would be taken for the mark of text, and dropped.
            return cell.SetValue(text.StartsWith('\'') ? $"'{text}" : text);
        if (value.Time is { } time)
            cell.SetValue(
                (decimal)(time - SerialEpoch).BclCompatibleTicks / NodaConstants.TicksPerDay
            ).Style.NumberFormat.Format = "yyyy-mm-dd hh:mm:ss";
        else if (value.IsNumeric)
            cell.SetValue(decimal.Parse(value.ToString())).Style.NumberFormat.Format =
                value.Money is not null ? "#,##0.00"
                : value.Whole is not null ? "0"
                : "#,##0.000###";
        return cell;
    }
}

public sealed record TooManyRowsForWorkbook(int Most) : Message;

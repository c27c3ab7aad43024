using System.IO.Compression;
using System.Xml;
using Ledger.Formats.Files;
using Ledger.Formats.Values;
using NodaTime.Text;

namespace Ledger.Formats.Grids;

/// <summary>Streams the sheets of an OpenDocument spreadsheet.</summary>
internal static class OdsWorkbook
{
    public const string Content = "content.xml";

    private const string Extensions = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    public static List<WorkbookSheet> Sheets(Document document)
    {
        using var zip = new ZipArchive(document.Open());
        using var xml = WorkbookXml.Open(zip.GetEntry(Content)!);
        List<WorkbookSheet> sheets = [];
        HashSet<string?> hidingStyles = [];
        string? style = null;
        foreach (var name in xml.Descendants())
        {
            if (name == "style")
                style = xml.Attribute("name");
            else if (name == "table-properties" && xml.Attribute("display") == "false")
                hidingStyles.Add(style);
            else if (name == "text" && xml.Depth == 2)
                return [];
            else if (IsSheet(xml))
            {
                var index = sheets.Count;
                sheets.Add(
                    new(xml.Attribute("name") ?? "", hidingStyles.Contains(xml.Attribute("style-name")), () =>
                        RowsOf(document, index)
                    )
                );
            }
        }

        return sheets;
    }

    private static bool IsSheet(XmlReader xml) => xml is { LocalName: "table", Depth: 3 };

    private static IEnumerable<SheetRow> RowsOf(Document document, int index)
    {
        using var zip = new ZipArchive(document.Open());
        using var xml = WorkbookXml.Open(zip.GetEntry(Content)!);
        _ = xml.Descendants().Where(_ => IsSheet(xml)).ElementAt(index);

        var number = 1;
        foreach (var _ in xml.Descendants().Where(name => name == "table-row"))
        {
            var repeats = CountIn(xml, "number-rows-repeated");
            var row = new SheetRow(number, [], xml.Attribute("visibility") is "collapse" or "filter");
            var column = 0;
            foreach (var name in xml.Descendants().Where(name => name is "table-cell" or "covered-table-cell"))
            {
                var next = column + CountIn(xml, "number-columns-repeated");
                for (
                    var cell = CellAt(xml);
                    cell is not null && column < Math.Min(next, SheetCell.MostColumns);
                    column++
                )
                    row.Cells.Add((column, cell));
                column = next;
            }

            // A few bytes could otherwise stand for billions of cells.
            if (
                (long)repeats * row.Cells.Count > SheetCell.MostRows
                || (row.Cells.Count > 0 && number > SheetCell.MostRows)
            )
                throw new InvalidDataException();

            for (var repeat = 0; repeat < repeats && row.Cells.Count > 0; repeat++)
                yield return row with
                {
                    Number = number + repeat,
                };
            number += repeats;
        }
    }

    private static int CountIn(XmlReader xml, string attribute) =>
        Math.Max(int.Parse(xml.Attribute(attribute) ?? "1"), 1);

    private static SheetCell? CellAt(XmlReader xml)
    {
        var (type, isError, formula) = (
            xml.Attribute("value-type"),
            xml.GetAttribute("value-type", Extensions) == "error",
            xml.Attribute("formula")
        );
        var (rows, columns) = (CountIn(xml, "number-rows-spanned"), CountIn(xml, "number-columns-spanned"));
        var stored = xml.Attribute("value")
            ?? xml.Attribute("date-value")
            ?? xml.Attribute("time-value")
            ?? xml.Attribute("boolean-value");
        var (currency, hasParts) = (xml.Attribute("currency"), !xml.IsEmptyElement);
        var shown = xml.Text(inner =>
                inner switch
                {
                    "annotation" => null,
                    "p" or "line-break" => "\n",
                    "s" or "tab" => " ",
                    _ => "",
                }
            )
            .Trim();

        var cell = (type, stored) switch
        {
            _ when isError => new(shown, CellType.Error),
            (null, _) when formula is not null && !hasParts => new($"={formula.Split('=', 2)[^1]}", CellType.Error),
            ("float" or "percentage" or "currency", not null) => SheetCell.OfNumber(stored) with
            {
                Unit = currency ?? Unit.Split(shown).Unit?.Text,
                Shown = shown == "" ? null : () => shown,
            },
            ("time", not null) => new(ClockOf(stored)),
            ("date" or "boolean", not null) => new(stored),
            _ => SheetCell.OfText(shown),
        };
        return cell is null ? null : cell with { RowSpan = rows, ColumnSpan = columns };
    }

    /// <summary>A time of day is stored as the time since midnight.</summary>
    private static string ClockOf(string stored) =>
        PeriodPattern.NormalizingIso.Parse(stored) is { Success: true, Value: { Years: 0, Months: 0 } period }
            ? CellFormat.TimeOf((decimal)period.ToDuration().BclCompatibleTicks / NodaConstants.TicksPerDay) ?? stored
            : stored;
}

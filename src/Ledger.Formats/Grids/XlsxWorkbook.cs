using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;

namespace Ledger.Formats.Grids;

/// <summary>
/// Streams the sheets of an XLSX workbook. The libraries for this either load a whole sheet, or cannot tell an error and
/// a formula without a result from an empty cell.
/// </summary>
internal sealed partial class XlsxWorkbook
{
    public const int MostTextBytes = 128 << 20;

    private readonly Document _document;
    private readonly List<string> _texts = [];
    private readonly List<CellFormat> _formats = [];
    private bool _countsFrom1904;

    private XlsxWorkbook(Document document) => _document = document;

    public static List<WorkbookSheet> Sheets(Document document, ZipArchive zip)
    {
        var path = PartsOf(zip, "").Find(part => part.Type == "officeDocument")?.Path ?? "xl/workbook.xml";
        if (EntryAt(zip, path) is not { } entry || !path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            return [];

        var (workbook, parts) = (new XlsxWorkbook(document), PartsOf(zip, path));
        if (EntryAt(zip, parts.Find(part => part.Type == "sharedStrings")?.Path ?? "xl/sharedStrings.xml") is { } texts)
            workbook.ReadTexts(texts);
        if (EntryAt(zip, parts.Find(part => part.Type == "styles")?.Path ?? "xl/styles.xml") is { } styles)
            workbook.ReadFormats(styles);

        List<WorkbookSheet> sheets = [];
        using var xml = WorkbookXml.Open(entry);
        foreach (var name in xml.Descendants())
        {
            if (name == "workbookPr")
                workbook._countsFrom1904 |= IsTrue(xml.Attribute("date1904"));
            else if (
                name == "sheet"
                && parts.Single(part => part.Id == xml.Attribute("id")) is { Type: "worksheet" } part
            )
            {
                var merges = new Lazy<Dictionary<Place, Place>>(() => workbook.MergesIn(part.Path));
                sheets.Add(
                    new(xml.Attribute("name") ?? "", xml.Attribute("state") is not (null or "visible"), () =>
                        workbook.RowsOf(part.Path, merges)
                    )
                );
            }
        }

        return sheets;
    }

    private static bool IsTrue(string? flag) => flag is "1" or "true";

    private static ZipArchiveEntry? EntryAt(ZipArchive zip, string path) =>
        zip.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Lists the parts that one part refers to.</summary>
    private static List<Part> PartsOf(ZipArchive zip, string path)
    {
        var folder = path[..(path.LastIndexOf('/') + 1)];
        if (EntryAt(zip, $"{folder}_rels/{path[folder.Length..]}.rels") is not { } entry)
            return [];

        using var xml = WorkbookXml.Open(entry);
        return
        [
            .. from name in xml.Descendants()
            where name == "Relationship"
            let target = xml.Attribute("Target") ?? ""
            select new Part(
                xml.Attribute("Id"),
                xml.Attribute("Type")?.Split('/')[^1],
                target.StartsWith('/') ? target[1..] : folder + target
            ),
        ];
    }

    // The phonetic reading of a text is not a part of it.
    private static string TextIn(XmlReader xml) =>
        Escape()
            .Replace(xml.Text(inner => inner == "rPh" ? null : ""), code =>
                $"{(char)Convert.ToInt32(code.Groups[1].Value, 16)}"
            );

    private static Place PlaceOf(string reference)
    {
        var letters = reference.TakeWhile(char.IsAsciiLetterUpper).Count();
        var column = reference[..letters].Aggregate(0, (sum, letter) => sum * 26 + letter - 'A' + 1) - 1;
        return column >= 0 ? new(int.Parse(reference[letters..]), column) : throw new FormatException();
    }

    private void ReadTexts(ZipArchiveEntry entry)
    {
        if (entry.Length > MostTextBytes)
            throw new FaultException(new InputLimitExceeded(InputLimit.WorkbookTextBytes, MostTextBytes));

        using var xml = WorkbookXml.Open(entry);
        _texts.AddRange(xml.Descendants().Where(name => name == "si").Select(_ => TextIn(xml)));
    }

    private void ReadFormats(ZipArchiveEntry entry)
    {
        Dictionary<int, CellFormat> byId = [];
        using var xml = WorkbookXml.Open(entry);
        foreach (var list in xml.Descendants().Where(name => name is "numFmts" or "cellXfs"))
        {
            foreach (var name in xml.Descendants().Where(name => name is "numFmt" or "xf").Take(ushort.MaxValue))
            {
                var id = int.Parse(xml.Attribute("numFmtId") ?? "0");
                if (list == "cellXfs")
                    _formats.Add(byId.GetValueOrDefault(id) ?? (byId[id] = CellFormat.BuiltIn(id)));
                else if (
                    xml.Attribute("formatCode") is { Length: > 0 and < 256 } code
                    && !code.Equals("General", StringComparison.OrdinalIgnoreCase)
                )
                    byId[id] = new(code);
            }
        }
    }

    /// <summary>Gives the last place of each merged cell by its first. A sheet lists them below its rows.</summary>
    private Dictionary<Place, Place> MergesIn(string path)
    {
        using var zip = new ZipArchive(_document.Open());
        using var xml = WorkbookXml.Open(EntryAt(zip, path) ?? throw new InvalidDataException());
        Dictionary<Place, Place> merges = [];
        foreach (var _ in xml.Descendants().Where(name => name == "mergeCell"))
        {
            if (xml.Attribute("ref")?.Split(':') is [var first, var last])
                merges[PlaceOf(first)] = PlaceOf(last);
            if (merges.Count > 4 * SheetCell.MostRows)
                throw new InvalidDataException();
        }

        return merges;
    }

    private IEnumerable<SheetRow> RowsOf(string path, Lazy<Dictionary<Place, Place>> lazyMerges)
    {
        var (merges, number) = (lazyMerges.Value, 0);
        using var zip = new ZipArchive(_document.Open());
        using var xml = WorkbookXml.Open(EntryAt(zip, path)!);
        foreach (var _ in xml.Descendants().Where(name => name == "row" && xml.Depth == 2))
        {
            number = xml.GetAttribute("r") is { } given ? int.Parse(given) : number + 1;
            var (row, column) = (new SheetRow(number, [], IsTrue(xml.GetAttribute("hidden"))), -1);
            foreach (var name in xml.Descendants().Where(name => name == "c"))
            {
                column = xml.GetAttribute("r") is { } reference ? PlaceOf(reference).Column : column + 1;
                if (row.Cells.Count >= SheetCell.MostColumns || CellAt(xml) is not { } cell)
                    continue;

                if (merges.TryGetValue(new(number, column), out var last))
                    cell = cell with { RowSpan = last.Row - number + 1, ColumnSpan = last.Column - column + 1 };
                row.Cells.Add((column, cell));
            }

            yield return row;
        }
    }

    private SheetCell? CellAt(XmlReader xml)
    {
        var (type, style) = (xml.GetAttribute("t"), int.Parse(xml.GetAttribute("s") ?? "0"));
        string? value = null,
            formula = null;
        foreach (var name in xml.Descendants())
        {
            if (name == "f")
                formula = xml.Text();
            else if (name is "v" or "is")
                value = name == "is" || type == "str" ? TextIn(xml) : xml.Text().Trim();
        }

        // Only a formula that gives text can have an empty result.
        if (formula is not null && (value is null || (value == "" && type != "str")))
            return new($"={formula}", CellType.Error);

        return (type, value) switch
        {
            (_, null or "") => null,
            ("s", _) => SheetCell.OfText(_texts[int.Parse(value)]),
            ("e", _) => new(value, CellType.Error),
            ("b", _) => new(value == "0" ? "FALSE" : "TRUE"),
            (null or "n", _) => (_formats.ElementAtOrDefault(style) ?? CellFormat.General).Apply(
                SheetCell.OfNumber(value),
                _countsFrom1904
            ),
            _ => SheetCell.OfText(value),
        };
    }

    [GeneratedRegex("_x([0-9A-F]{4})_")]
    private static partial Regex Escape();

    private sealed record Part(string? Id, string? Type, string Path);

    private readonly record struct Place(int Row, int Column);
}

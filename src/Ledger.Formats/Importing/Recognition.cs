using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Grids;
using Ledger.Formats.Headers;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Importing;

/// <summary>Tells a document's format from its content. A subclass says which formats are expected.</summary>
internal abstract class Recognition(IExpectedTables expected)
{
    /// <summary>Gives the document with its format or, of a workbook, each sheet that may have a table.</summary>
    /// <exception cref="FaultException">The document has none of the expected formats.</exception>
    /// <exception cref="DeclinedException">The document is known, and is of no use.</exception>
    public List<IReadable> Recognise(Document document, ReadOptions options, Remarks remarks)
    {
        if (Workbooks.Open(document) is var (kind, sheets))
            return [.. SheetsOf(document, kind, sheets, remarks)];

        var encoding = TextDecoding.Detect(document, options.Encoding);
        using var text = TextDecoding.Open(document, encoding);
        var buffer = new char[1 << 16];
        var start = new string(buffer, 0, text.ReadBlock(buffer));
        var readable = start.TrimStart() switch
        {
            "" => throw new FaultException(new UnreadableFile(FileDefect.Empty)),
            ['%', 'P', 'D', 'F', ..] => throw new FaultException(new UnreadableFile(FileDefect.Pdf)),
            _ when start.Contains('\0') => throw new FaultException(new UnreadableFile(FileDefect.Binary)),
            ['{' or '[', ..] => TableOf([JsonGrid.Of(document, encoding)]),
            ['<', ..] when WebPageGrid.HasTable(start) => TableOf([WebPageGrid.Of(document, encoding)]),
            ['<', ..] => RecogniseXml(document, () => new(TextDecoding.Open(document, encoding))),
            _ => TableOf(CsvRows.GridsOf(document, encoding, start)),
        };
        return [readable];

        IReadable TableOf(List<Grid> grids) =>
            new TableFile(document, grids, expected)
            {
                HasAssumedEncoding = encoding.IsSingleByte && options.Encoding is null,
            };
    }

    /// <param name="open">Opens the document afresh, at its root element.</param>
    protected abstract IReadable RecogniseXml(Document document, Func<XmlCursor> open);

    private IEnumerable<IReadable> SheetsOf(
        Document document,
        GridKind kind,
        List<WorkbookSheet> sheets,
        Remarks remarks
    )
    {
        foreach (var sheet in sheets)
        {
            var (inner, grid) = (
                document.Inside(sheet.Name, document.Open),
                Grid.OfSheet(kind, sheet.Read, document.Length) with
                {
                    SheetName = sheet.Name,
                }
            );
            if (grid.Top.Count == 0)
                continue;

            if (sheet.IsHidden)
                remarks.Notice(inner.Name, new SheetPassedOver(null));
            else
                yield return new TableFile(inner, [grid], expected);
        }
    }
}

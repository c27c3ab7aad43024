using System.Text;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Sheets;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Importing;

/// <summary>Tells a document's format from its content. A subclass says which formats are expected.</summary>
internal abstract class Recognition : IExpectedTables
{
    /// <summary>Gives the document with its format or, of a workbook, each sheet that has a table.</summary>
    /// <exception cref="FaultException">The document has none of the expected formats.</exception>
    /// <exception cref="DeclinedException">The document is known, and is of no use.</exception>
    public List<IReadable> Recognise(Document document, ReadOptions options, Remarks remarks)
    {
        if (document.FirstBytes(4) is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0])
            return Workbook.Tables(document, remarks, this);

        var encoding = TextDecoding.Detect(document, options.Encoding);
        using var text = TextDecoding.Open(document, encoding);
        var buffer = new char[1 << 16];
        var start = new string(buffer, 0, text.ReadBlock(buffer));
        var readable = start.TrimStart() switch
        {
            "" => throw new FaultException(new UnreadableFile(FileDefect.Empty)),
            ['%', 'P', 'D', 'F', ..] => throw new FaultException(new UnreadableFile(FileDefect.Pdf)),
            _ when start.Contains('\0') => throw new FaultException(new UnreadableFile(FileDefect.Binary)),
            ['{' or '[', ..] => RecogniseJson(document, encoding, start),
            ['<', ..] => RecogniseXml(document, () => new(TextDecoding.Open(document, encoding))),
            _ => null,
        };
        return [readable ?? CsvTable.Recognise(document, encoding, start, this)];
    }

    public abstract IEnumerable<Table> CandidatesFor(string[] headings);

    public virtual Message? DeclineFor(string[] headings) => null;

    public abstract Message NoHeaderFound();

    /// <param name="start">The first part of the document's text.</param>
    /// <returns>Null if no JSON is expected. The text is then read as a table.</returns>
    protected virtual IReadable? RecogniseJson(Document document, Encoding encoding, string start) => null;

    /// <param name="open">Opens the document afresh, at its root element.</param>
    protected abstract IReadable RecogniseXml(Document document, Func<XmlCursor> open);
}

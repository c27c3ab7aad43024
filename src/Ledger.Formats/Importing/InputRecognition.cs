using System.Text;
using Ledger.Formats.Collecting;
using Ledger.Formats.Entsoe;
using Ledger.Formats.Files;
using Ledger.Formats.Published;
using Ledger.Formats.Sheets;
using Ledger.Formats.Tables;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Importing;

/// <summary>Expects all that can be imported: our own tables, published files and market documents.</summary>
internal sealed class InputRecognition : Recognition
{
    public override IEnumerable<Table> CandidatesFor(string[] headings) =>
        TableCatalog.All.Concat(PublishedLayouts.For(headings));

    public override Message? DeclineFor(string[] headings) => PublishedLayouts.Unread(headings);

    public override Message NoHeaderFound() => new NoKnownHeader([.. TableCatalog.All.Select(table => table.Name)]);

    protected override IReadable RecogniseJson(Document document, Encoding encoding, string start) =>
        JsonRecords.Recognise(document, encoding, start, this);

    protected override IReadable RecogniseXml(Document document, Func<XmlCursor> open)
    {
        open = SoapEnvelope.Unwrap(open);
        if (EcbXml.IsIn(open))
            return new EcbXml(document, open);
        using var xml = open();
        return InputDocuments.Recognise(document, DocumentHead.Read(xml), open);
    }
}

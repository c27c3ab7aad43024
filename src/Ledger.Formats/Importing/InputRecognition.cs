using Ledger.Domain.Inputs;
using Ledger.Formats.Banking;
using Ledger.Formats.Collecting;
using Ledger.Formats.Entsoe;
using Ledger.Formats.Files;
using Ledger.Formats.Headers;
using Ledger.Formats.Published;
using Ledger.Formats.Sheets;
using Ledger.Formats.Tables;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Importing;

/// <summary>Expects all that can be imported: our own tables, published files and market documents.</summary>
internal sealed class InputRecognition() : Recognition(new InputTables())
{
    protected override IReadable RecogniseXml(Document document, Func<XmlCursor> open)
    {
        open = SoapEnvelope.Unwrap(open);
        if (BankStatementFile.IsIn(open))
            return new BankStatementFile(document, open);
        if (EcbXml.IsIn(open))
            return new EcbXml(document, open);
        using var xml = open();
        return InputDocuments.Recognise(document, DocumentHead.Read(xml), open);
    }

    private sealed class InputTables : IExpectedTables
    {
        public IReadOnlyList<Table> Tables => TableCatalog.All;

        public IReadOnlyList<Layout> PublishedLayouts => Published.PublishedLayouts.All;

        public IReadOnlyList<Layout> RecordedLayouts(FactBook reference) =>
            ((LayoutsTable)TableCatalog.Named(FactTables.Layouts)).In(reference);

        public Message? DeclineFor(string[] headings) => Published.PublishedLayouts.Unread(headings);
    }
}

using Ledger.Formats.Collecting;
using Ledger.Formats.Entsoe;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Sheets;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Reconciling;

/// <summary>
/// Expects a table of figures or a financial settlement report. Both add their amounts to <paramref name="figures"/>.
/// </summary>
internal sealed class FiguresRecognition(FiguresTable figures) : Recognition
{
    public override IEnumerable<Table> CandidatesFor(string[] headings) => [figures];

    public override Message NoHeaderFound() => new NoHeaderWithColumns([.. figures.Required]);

    protected override IReadable RecogniseXml(Document document, Func<XmlCursor> open)
    {
        using var xml = open();
        var head = DocumentHead.Read(xml);
        if (!head.IsSettlementReport)
            throw new FaultException(new NotASettlementReport(head.Root));
        return new MarketDocument(
            document,
            head,
            "a financial settlement report",
            new SettlementReportContent(head.Fields, figures),
            open
        );
    }
}

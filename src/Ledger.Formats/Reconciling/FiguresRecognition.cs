using System.Text.RegularExpressions;
using Ledger.Formats.Collecting;
using Ledger.Formats.Entsoe;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Headers;
using Ledger.Formats.Importing;
using Ledger.Formats.Reports;
using Ledger.Formats.Sheets;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Reconciling;

/// <summary>Expects a table of figures or a financial settlement report. Both add their amounts to <paramref name="figures"/>.</summary>
internal sealed partial class FiguresRecognition(FiguresTable figures) : Recognition(new FigureTables(figures))
{
    protected override IReadable RecogniseXml(Document document, Func<XmlCursor> open)
    {
        open = SoapEnvelope.Unwrap(open);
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

    private sealed partial class FigureTables(FiguresTable figures) : IExpectedTables
    {
        public IReadOnlyList<Table> Tables => [figures];

        /// <summary>Our own workbooks repeat their figures on a second sheet, and may name their period only in the title.</summary>
        public SheetPlan Adapt(SheetPlan plan, Intake intake)
        {
            if (
                plan.Header.Titles is not [var title, var second, ..]
                || !second.EndsWith(XlsxReport.UtcNote, StringComparison.Ordinal)
            )
                return plan;
            if (intake.Document.Name.EndsWith($":{XlsxReport.SummarySheet}", StringComparison.Ordinal))
                throw new DeclinedException(new SummaryOfFigures());
            if (title.StartsWith("Adjustment statement", StringComparison.Ordinal))
                intake.Notice(new FiguresOfAdjustment());

            var hasTime = plan.Columns.Any(column => FiguresTable.TimeColumns.Contains(column.Column));
            return !hasTime && PeriodInTitle().Match(title) is { Success: true } period
                ? plan with
                {
                    Constants = new Dictionary<string, string>(plan.Constants) { ["period"] = period.Value },
                }
                : plan;
        }

        [GeneratedRegex("(?<=, )[0-9]{4}[-.0-9]*$")]
        private static partial Regex PeriodInTitle();
    }
}

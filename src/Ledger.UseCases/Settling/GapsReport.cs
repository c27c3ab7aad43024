using Ledger.Domain.Inputs;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Settling;

/// <summary>Every gap and notice that settling the period would meet.</summary>
public static class GapsReport
{
    public static async Task<Report> AnswerAsync(
        ReportQuery query,
        RuleSet? rules,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var calendar = await Calendar.FromEventsAsync(snapshot, query.Period, work);
        var days = await work.MapAsync("Checking", calendar.Days, async day =>
            {
                var result = await snapshot.SettleAsync(day.Day, ruleSet: rules);
                return (result.Gaps, result.Notices);
            })
            .ToListAsync(work.Cancellation);

        List<(string Kind, Finding Finding)> rows =
        [
            .. Rows("gap", days.SelectMany(day => day.Gaps)),
            .. Rows("notice", days.SelectMany(day => day.Notices)),
        ];
        var report = Report.Of(
            query.Title("Gaps and notices"),
            snapshot.At,
            rows,
            new()
            {
                ["kind"] = row => row.Kind,
                ["start"] = row => row.Finding.Range.Start,
                ["end"] = row => row.Finding.Range.End,
                ["seconds"] = row => row.Finding.Seconds,
                ["text"] = row => row.Finding.Text,
            }
        );
        return report with { HasGaps = days.Exists(day => day.Gaps.Count > 0) };

        static IEnumerable<(string, Finding)> Rows(string kind, IEnumerable<Finding> findings) =>
            Finding.Grouped(findings).OrderBy(finding => finding.Range.Start).Select(finding => (kind, finding));
    }
}

using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.Store.Projections;
using Ledger.UseCases.Days;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>What each rerun changed in the period, and why.</summary>
public static class AdjustmentsReport
{
    public static async Task<Report> AnswerAsync(ReportQuery query, LedgerDatabase ledger, OperationContext work)
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var (calendar, _) = await Calendar.FromProjectionAsync(ledger, snapshot, query.Period, work);
        var headers = await snapshot.HeadersAsync(snapshot.Everything.Of<DaySettled>() with { Days = query.Period });
        var days = await ledger.DocumentsAsync<DayAdjustments>(
            headers.ConvertAll(header => header.Position),
            work.Cancellation
        );

        var rows = (
            from header in headers
            let day = days[header.Position]
            from change in TotalRow.Read(day.Changes)
            where query.Concerns(change.Party)
            group (Day: day, Change: change) by (
                Run: header.CommitEnd,
                change.Party,
                change.Product,
                change.Component
            ) into same
            orderby same.Key
            from total in Total.Merge(same.Select(part => part.Change))
            select new Row(
                same.Key.Run,
                total,
                [.. same.Select(part => part.Day.Day)],
                [.. same.SelectMany(part => part.Day.Causes).Distinct().OrderBy(cause => cause.Position)]
            )
        ).ToList();

        var columns = PositionsReport.ColumnsOf<Row>(row => row.Total, new() { ["run"] = row => row.Run });
        columns["reason"] = row => string.Join("; ", row.Causes.Select(cause => cause.Reason).Distinct());
        columns["causes"] = row => string.Join(' ', row.Causes.Select(cause => cause.Position));
        columns["days"] = row => string.Join(' ', DayRange.Covering(row.Days));
        return Report.Of(query.Title("Adjustments"), snapshot.At, rows, columns) with
        {
            Notices = calendar.Notices(),
            Summary = PositionsReport.NetByParty(rows.Select(row => row.Total), snapshot.At),
        };
    }

    private sealed record Row(long Run, Total Total, IReadOnlyList<LocalDate> Days, IReadOnlyList<Cause> Causes);
}

using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.Store.Projections;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>The totals of each day's latest run.</summary>
public static class PositionsReport
{
    public static async Task<Report> AnswerAsync(ReportQuery query, LedgerDatabase ledger, OperationContext work)
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var (calendar, days) = await Calendar.FromProjectionAsync(ledger, snapshot, query.Period, work);
        List<Total> totals = [.. days.SelectMany(day => TotalRow.Read(day.Totals))];
        var notices = calendar.Notices();
        if (query.Party is { } party && totals.Count > 0 && !totals.Exists(total => total.Party == party))
            notices.Add($"{party} has no postings in this period.");
        return Of("Positions", query, snapshot, totals) with { Notices = notices };
    }

    /// <summary>The same totals, for each day.</summary>
    public static async Task<Report> ByDayAsync(ReportQuery query, LedgerDatabase ledger, OperationContext work)
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var (calendar, days) = await Calendar.FromProjectionAsync(ledger, snapshot, query.Period, work);
        var rows = days.OrderBy(day => day.Day)
            .SelectMany(day => TotalRow.Read(day.Totals), (day, total) => (day.Day, Total: total))
            .Where(row => query.Concerns(row.Total.Party))
            .ToList();
        var columns = ColumnsOf<(LocalDate Day, Total Total)>(
            row => row.Total,
            new() { ["day"] = row => row.Day.Iso() }
        );
        return Report.Of(query.Title("Positions by day"), snapshot.At, rows, columns) with
        {
            Notices = calendar.Notices(),
            Summary = NetByParty(rows.Select(row => row.Total), snapshot.At),
        };
    }

    public static Report Of(string title, ReportQuery query, Snapshot snapshot, IEnumerable<Total> totals)
    {
        var rows = Total.Merge(totals.Where(total => query.Concerns(total.Party)));
        return Report.Of(query.Title(title), snapshot.At, rows, ColumnsOf<Total>(total => total)) with
        {
            Summary = NetByParty(rows, snapshot.At),
        };
    }

    /// <summary>Adds the columns of a total to <paramref name="columns"/>.</summary>
    public static Columns<T> ColumnsOf<T>(Func<T, Total> total, Columns<T>? columns = null)
    {
        columns ??= [];
        columns["party"] = row => total(row).Party.Code;
        columns["product"] = row => total(row).Product.Code;
        columns["component"] = row => total(row).Component.Code;
        columns["amount_eur"] = row => total(row).Amount;
        return columns;
    }

    public static Report NetByParty(IEnumerable<Total> totals, LogPoint at) =>
        Report.Of(
            "Net by party (positive is paid to it)",
            at,
            totals.GroupBy(total => total.Party).OrderBy(party => party.Key),
            new() { ["party"] = party => party.Key.Code, ["amount_eur"] = party => party.Sum(total => total.Amount) }
        );
}

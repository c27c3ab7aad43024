using Ledger.Formats.Reports;
using Ledger.Store.Projections;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>Lists the totals of each day's latest run, day by day.</summary>
public sealed class DailyReport() : Query<ReportQuery>("daily")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "day", row => row.Day },
        { TotalsTable.Columns, row => row.Total },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Positions by day",
            Summary = "Each party's totals, day by day",
            Right = Right.ReadOwn,
            Parameters = Common.Query,
            Columns = Columns,
            Examples = ["daily 2025-06 --party ELIA"],
        };

    public override ReportQuery Read(Arguments given) => given.ReportQuery();

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (calendar, days) = await Calendar.FromProjectionAsync(session, snapshot, query.Period);
        var rows = days.OrderBy(day => day.Day)
            .SelectMany(day => TotalRow.Read(day.Totals), (day, total) => new Row(day.Day, total))
            .Where(row => query.Concerns(row.Total.Party))
            .ToList();

        return Report.Of(query.Title("Positions by day"), snapshot.At, rows, Columns) with
        {
            Notices = calendar.Notices(),
            Summary = TotalsTable.NetByParty(rows.Select(row => row.Total), snapshot.At),
        };
    }

    private sealed record Row(LocalDate Day, Total Total);
}

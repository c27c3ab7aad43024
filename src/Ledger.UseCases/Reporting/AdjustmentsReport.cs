using Ledger.Formats.Reports;
using Ledger.Store.Projections;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>Tells what each rerun changed in the period, and why.</summary>
public sealed class AdjustmentsReport() : Query<ReportQuery>("adjustments")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "run", row => row.Run },
        { TotalsTable.Columns, row => row.Total },
        { "reason", row => string.Join("; ", row.Causes.Select(cause => cause.Reason).Distinct()) },
        { "causes", row => string.Join(' ', row.Causes.Select(cause => cause.Position)) },
        { "days", row => string.Join(' ', DayRange.Covering(row.Days)) },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Adjustments",
            Summary = "What each rerun changed, and why",
            Details =
                "`causes` has the event numbers of the imports and withdrawals behind the rerun. With a party, it has only those that moved the row's amount.",
            Right = Right.ReadOwn,
            Parameters = Common.Query,
            Columns = Columns,
            Examples = ["adjustments 2025-06"],
        };

    public override ReportQuery Read(Arguments given) => given.ReportQuery();

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (calendar, _) = await Calendar.FromProjectionAsync(session, snapshot, query.Period);
        var headers = await snapshot.HeadersAsync(snapshot.Everything.Of<DaySettled>() with { Days = query.Period });
        var days = await session.Ledger.DocumentsAsync<DayAdjustments>(
            headers.ConvertAll(header => header.Position),
            session.Cancellation
        );
        var causes = await RerunCauses.OfAsync(days.Values, query, snapshot, session);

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
                [
                    .. same.SelectMany(part =>
                            causes.Of(part.Day, moved => moved with { Amount = total.Amount } == total)
                        )
                        .Distinct()
                        .OrderBy(cause => cause.Position),
                ]
            )
        ).ToList();

        return Report.Of(query.Title("Adjustments"), snapshot.At, rows, Columns) with
        {
            Notices = calendar.Notices(),
            Summary = TotalsTable.NetByParty(rows.Select(row => row.Total), snapshot.At),
        };
    }

    private sealed record Row(long Run, Total Total, IReadOnlyList<LocalDate> Days, IReadOnlyList<Cause> Causes);
}

using Ledger.Formats.Reports;
using Ledger.Store.Projections;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>Sums the totals of each day's latest run.</summary>
public sealed class PositionsReport() : Query<ReportQuery>("positions")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Positions",
            Summary = "Each party's totals in the latest run of each day",
            Details = "Totals of zero are left out.",
            Right = Right.ReadOwn,
            Parameters = Common.Query,
            Columns = TotalsTable.Columns,
            Examples = ["positions 2025-06", "positions 2025-06 --party ELIA --as-of 2025-07-01T09:00"],
        };

    public override ReportQuery Read(Arguments given) => given.ReportQuery();

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (calendar, days) = await Calendar.FromProjectionAsync(session, snapshot, query.Period);
        List<Total> totals = [.. days.SelectMany(day => TotalRow.Read(day.Totals))];
        var notices = calendar.Notices();
        if (query.Party is { } party && totals.Count > 0 && !totals.Exists(total => total.Party == party))
            notices.Add(new PartyHasNoPostings(party));
        return TotalsTable.Of("Positions", query, snapshot.At, totals) with { Notices = notices };
    }
}

public sealed record PartyHasNoPostings(Party Party) : Message;

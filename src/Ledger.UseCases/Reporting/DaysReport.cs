using Ledger.Formats.Reports;
using Ledger.UseCases.Allocating;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Reporting;

/// <summary>Gives a row for each day that has inputs or a run.</summary>
public sealed class DaysReport() : Query<ReportQuery>("days")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "day", row => row.Day.Day },
        { "state", row => row.Day.StateName },
        { "run", row => row.Run?.CommitEnd },
        { "settled_at", row => row.Run?.Time.WholeSecond() },
        { "user", row => row.Run?.Actor.User },
        { "rules", row => row.Day.Run?.Basis.Rules },
        { "statements", row => row.Statements },
        { "rules_version", row => row.Day.Run?.Basis.RulesVersion },
        { "allocation", row => row.Allocation },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Days",
            Summary = "Each day's state, latest run and statements",
            Details =
                "`rules` and `rules_version` are those of the day's latest run. `statements` is `issued` or `draft` once statements have all of the day's amounts. `allocation` says whether a computed allocation still follows from its inputs.",
            Right = Right.ReadOwn,
            Parameters = [Common.OptionalPeriod, Common.AsOf, Common.Party],
            Columns = Columns,
            Examples = ["days 2025-06"],
        };

    public override ReportQuery Read(Arguments given) =>
        new(given.Get(Common.OptionalPeriod), given.Get(Common.AsOf), given.Get(Common.Party));

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (calendar, runs) = await Calendar.FromProjectionAsync(session, snapshot, query.Period);
        var headers = (
            await snapshot.HeadersAsync(snapshot.Everything with { Positions = [.. runs.Select(run => run.Id)] })
        ).ToDictionary(header => header.Days!.Value.First);
        var stated = StatedDays.Of(runs, await StatementLog.TouchingAsync(snapshot, query), query);
        var allocations = await AllocationStates.FindAsync(snapshot, query.Period, session);
        return Report.Of(
            query.Title("Days"),
            snapshot.At,
            calendar.Days.Select(day => new Row(
                day,
                headers.GetValueOrDefault(day.Day),
                stated.GetValueOrDefault(day.Day),
                allocations.NameOn(day.Day)
            )),
            Columns
        ) with
        {
            Notices = [.. allocations.Notices()],
        };
    }

    private sealed record Row(CalendarDay Day, Header? Run, string? Statements, string? Allocation);
}

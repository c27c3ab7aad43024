using Ledger.Domain.Deliveries;
using Ledger.Formats.Reports;
using Ledger.UseCases.Allocating;
using Ledger.UseCases.Days;
using Ledger.UseCases.Delivering;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Reporting;

/// <summary>Gives a row for each day that has inputs or a run, or for which a delivery is late.</summary>
public sealed class DaysReport() : Query<ReportQuery>("days")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "day", row => row.Date },
        { "state", row => row.State },
        { "run", row => row.Run?.CommitEnd },
        { "settled_at", row => row.Run?.Time.WholeSecond() },
        { "user", row => row.Run?.Actor.User },
        { "rules", row => row.Day?.Run?.Basis.Rules },
        { "statements", row => row.Statements },
        { "rules_version", row => row.Day?.Run?.Basis.RulesVersion },
        { "allocation", row => row.Allocation },
        { "deliveries", row => row.DeliveryState },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Days",
            Summary = "Each day's state, latest run and statements",
            Details =
                "`rules` and `rules_version` are those of the day's latest run. `statements` is `issued` or `draft` once statements have all of the day's amounts. `allocation` says whether a computed allocation still follows from its inputs. `deliveries` sums up what is expected for the day. A day without inputs is listed as `missing` once a delivery is late.",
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
        var deliveries = (await Deliveries.OfAsync(snapshot, query.Period, session.Context, query.AsOf)).ToLookup(
            delivery => delivery.Day.Date
        );
        var known = calendar.Days.ToDictionary(day => day.Day);
        var awaited = deliveries.Where(day => day.Any(delivery => delivery.IsGap)).Select(day => day.Key);
        return Report.Of(
            query.Title("Days"),
            snapshot.At,
            known
                .Keys.Union(awaited)
                .Order()
                .Select(day => new Row(
                    day,
                    known.GetValueOrDefault(day),
                    headers.GetValueOrDefault(day),
                    stated.GetValueOrDefault(day),
                    allocations.NameOn(day),
                    [.. deliveries[day]]
                )),
            Columns
        ) with
        {
            Notices = [.. allocations.Notices()],
        };
    }

    private sealed record Row(
        LocalDate Date,
        CalendarDay? Day,
        Header? Run,
        string? Statements,
        string? Allocation,
        List<Delivery> Expected
    )
    {
        /// <summary>No run stores the holes in expected series, but they make it provisional like any other gap.</summary>
        public string State =>
            Day switch
            {
                null => "missing",
                { State: DayState.Settled } when Expected.Exists(delivery => delivery.IsGap) => "provisional",
                _ => Day.StateName,
            };

        public string? DeliveryState =>
            Expected.Select(delivery => delivery.StateName).Distinct().ToList() switch
            {
                [] => null,
                [var same] => same,
                _ => "partial",
            };
    }
}

using Ledger.Domain.Rules;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>Tells where the ledger stands, and whether a newer version of the rules exists.</summary>
public sealed class StatusReport() : Query<ReportQuery>("status")
{
    private static readonly Columns<Status> Table = new()
    {
        { "position", status => status.Snapshot.Position },
        { "recorded_at", status => status.Snapshot.At.Time?.WholeSecond() },
        { "imports", status => status.Imports },
        { "withdrawn", status => status.Snapshot.Withdrawals.Count },
        { "settled_days", status => status.Count(DayState.Settled) },
        { "settled", status => status.Ranges(DayState.Settled) },
        { "provisional_days", status => status.Count(DayState.Provisional) },
        { "provisional", status => status.Ranges(DayState.Provisional) },
        { "stale_days", status => status.Count(DayState.Stale) },
        { "stale", status => status.Ranges(DayState.Stale) },
        { "unsettled_days", status => status.Count(DayState.Unsettled) },
        { "unsettled", status => status.Ranges(DayState.Unsettled) },
        { "rules_version", status => status.RulesVersion },
        { "newest_rules_version", status => status.Snapshot.RuleBook.Newest.Number },
    };

    internal static IReadOnlyList<Column> Columns => Table;

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Status",
            Summary = "Where the ledger stands: its last event, and which days are settled",
            Details =
                "`rules_version` is the lowest version of the rules that is in force for one of these days. A notice says when a newer version exists.",
            Right = Right.SignedIn,
            Parameters = [Common.OptionalPeriod, Common.AsOf],
            Columns = Columns,
            IsSingle = true,
            Route = "status",
            Opening = Opening.LeaveEmpty,
            Examples = ["status", "status --format json"],
        };

    public override ReportQuery Read(Arguments given) => new(given.Get(Common.OptionalPeriod), given.Get(Common.AsOf));

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var imports = await session.Ledger.Log.CountAsync(
            snapshot.Everything.Of<ImportRecorded>(),
            session.Cancellation
        );
        var (calendar, _) = await Calendar.FromProjectionAsync(session, snapshot, query.Period);
        var status = new Status(snapshot, imports, calendar, VersionsInForce(snapshot, calendar).Min());
        return Report.OfOne(query.Title("Status"), snapshot.At, status, Table) with
        {
            Notices = [.. VersionNotices(status)],
        };
    }

    // Without any day on record, the version that matters is the one for the period's last day.
    private static IEnumerable<int?> VersionsInForce(Snapshot snapshot, Calendar calendar) =>
        snapshot.Position == 0
            ? []
            : calendar
                .Days.Select(day => day.Day)
                .DefaultIfEmpty(LocalDate.Min(calendar.Period.Last, DayRange.Supported.Last))
                .Select(day => (int?)RuleBook.NumberOn(day, snapshot.Reference));

    private static IEnumerable<Message> VersionNotices(Status status)
    {
        var newest = status.Snapshot.RuleBook.Newest.Number;
        if (status.RulesVersion < newest)
        {
            var days = status
                .Calendar.Days.Select(day => day.Day)
                .Where(day => RuleBook.NumberOn(day, status.Snapshot.Reference) < newest);
            yield return new NewerRulesExist(status.RulesVersion.Value, newest, DayRange.Covering(days));
        }
    }

    private sealed record Status(Snapshot Snapshot, long Imports, Calendar Calendar, int? RulesVersion)
    {
        public long Count(DayState state) => Calendar.Days.Count(day => day.State == state);

        public string? Ranges(DayState state) =>
            Calendar.RangesOf(state) is [_, ..] ranges ? string.Join(", ", ranges) : null;
    }
}

public sealed record NewerRulesExist(int InForce, int Newest, IReadOnlyList<DayRange> Days) : Message;

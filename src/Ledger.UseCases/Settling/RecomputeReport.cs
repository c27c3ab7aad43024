using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Settling;

/// <param name="Rules">It takes the place of the rule set that the parameters give.</param>
/// <param name="RulesVersion">It takes the place of the version of the rules that the parameters give.</param>
public sealed record RecomputeQuery(
    ReportQuery Query,
    RuleSet? Rules = null,
    long? RulesVersion = null,
    bool Provisional = false
);

/// <summary>Calculates a period afresh from its input events, and holds each day against its run. It records nothing.</summary>
public sealed class RecomputeReport() : Query<RecomputeQuery>("recompute")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Recomputation",
            Summary = "The positions, calculated afresh from the inputs",
            Details =
                "It records nothing. It ends with status 1 if a run with the same inputs and rules has other postings.",
            Right = Right.ReadOwn,
            Parameters = [.. Common.Query, Common.Rules, Common.RulesVersion, Common.Provisional],
            Columns = TotalsTable.Columns,
            Examples = ["recompute 2025-06 --as-of 1200", "recompute 2025-06-02 --rules proposal"],
        };

    public override RecomputeQuery Read(Arguments given) =>
        new(
            given.ReportQuery(),
            given.Get(Common.Rules),
            given.Get(Common.RulesVersion),
            given.Get(Common.Provisional)
        );

    public override async Task<Report> RunAsync(RecomputeQuery request, LedgerSession session)
    {
        var (query, version) = (request.Query, session.RulesToTry(request.RulesVersion));
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var calendar = await Calendar.FromEventsAsync(snapshot, query.Period, session.Context);
        var days = await session
            .Context.MapAsync("Recomputing", calendar.Days, async day =>
                Judge(day, await snapshot.SettleAsync(day.Day, version, request.Rules))
            )
            .ToListAsync(session.Cancellation);

        var gaps = days.SelectMany(day => day.Gaps).ToldTo(session);
        if (!request.Provisional)
            FindingMessages.RefuseOnGaps(Act.Compute, gaps, query.Period);

        var notices = FindingMessages.OfSettlement(
            gaps,
            session.OwnParty is null ? days.SelectMany(day => day.Notices) : []
        );
        if (days.Count == 0)
            notices.AddRange(calendar.Notices());
        notices.AddRange(
            days.GroupBy(day => day.Verdict, day => day.Day)
                .Select(same => new DaysRecomputed(same.Key, DayRange.Covering(same)))
        );
        return TotalsTable.Of(TitleOf(request), query, snapshot.At, days.SelectMany(day => day.Totals)) with
        {
            Notices = notices,
            HasDifference = days.Exists(day => day.Verdict == RunVerdict.Different),
        };
    }

    private static RecomputedDay Judge(CalendarDay day, DaySettlement result) =>
        new(day.Day, Total.Of(result.Entries), result.Gaps, result.Notices, VerdictOf(day, result));

    private static RunVerdict VerdictOf(CalendarDay day, DaySettlement result)
    {
        if (day is not { State: DayState.Settled or DayState.Provisional, Run: { } run })
            return RunVerdict.NotCompared;
        var isEqual = PackedEntries.DigestOf(result.Entries) == run.Postings;
        if (run.Basis.Rules != result.Rules.Name)
            return RunVerdict.NotCompared;
        if (run.Basis.RulesVersion != result.RulesVersion)
            return isEqual ? RunVerdict.EqualUnderOtherVersion : RunVerdict.DifferentUnderOtherVersion;
        return isEqual ? RunVerdict.Equal : RunVerdict.Different;
    }

    private static string TitleOf(RecomputeQuery request) =>
        request switch
        {
            { RulesVersion: { } version, Rules: { } rules } =>
                $"Recomputed positions under version {version} of the rules '{rules}'",
            { RulesVersion: { } version } => $"Recomputed positions under version {version} of the rules",
            { Rules: { } rules } => $"Recomputed positions under the rules '{rules}'",
            _ => "Recomputed positions",
        };

    private sealed record RecomputedDay(
        LocalDate Day,
        List<Total> Totals,
        IReadOnlyList<Finding> Gaps,
        IReadOnlyList<Finding> Notices,
        RunVerdict Verdict
    );
}

/// <summary>How a day that was calculated again compares with its run.</summary>
public enum RunVerdict
{
    NotCompared,
    Equal,
    Different,
    EqualUnderOtherVersion,
    DifferentUnderOtherVersion,
}

public sealed record DaysRecomputed(RunVerdict Verdict, IReadOnlyList<DayRange> Days) : Message;

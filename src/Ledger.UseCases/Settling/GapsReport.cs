using Ledger.Domain.Inputs;
using Ledger.Domain.Unused;
using Ledger.Formats.Europe;
using Ledger.Formats.Reports;
using Ledger.UseCases.Delivering;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Settling;

public sealed record GapsQuery(ReportQuery Query, RuleSet? Rules = null, long? RulesVersion = null);

/// <summary>Lists every gap and notice that settling the period would meet, and the inputs that nothing uses.</summary>
public sealed class GapsReport() : Query<GapsQuery>("gaps")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "kind", row => row.Kind },
        { "start", row => row.Finding.Range.Start },
        { "end", row => row.Finding.Range.End },
        { "seconds", row => row.Finding.Seconds },
        { "text", row => row.Finding.Text },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Gaps and notices",
            Summary = "Every gap and notice that settling would meet, and the inputs that nothing uses",
            Details =
                "It ends with status 3 if there is a gap. Rows of the kinds notice and unused leave the status 0.",
            Right = Right.ReadAll,
            Parameters = [Common.Period, Common.AsOf, Common.Rules, Common.RulesVersion],
            Columns = Columns,
            Examples = ["gaps 2025-06", "gaps 2025-06 --format csv"],
        };

    public override GapsQuery Read(Arguments given) =>
        new(
            new(given.Get(Common.Period), given.Get(Common.AsOf)),
            given.Get(Common.Rules),
            given.Get(Common.RulesVersion)
        );

    public override async Task<Report> RunAsync(GapsQuery request, LedgerSession session)
    {
        var (query, version) = (request.Query, session.RulesToTry(request.RulesVersion));
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var days = await session
            .Context.MapAsync("Checking", await snapshot.DaysWithInputsAsync(query.Period), async day =>
            {
                var (settlement, account) = InputAccounting.Settle(
                    version ?? snapshot.RulesOn(day),
                    await snapshot.InputsAsync(day),
                    request.Rules,
                    EuropeanRegister.Contains
                );
                return new CheckedDay(settlement.Gaps, settlement.Notices, account);
            })
            .ToListAsync(session.Cancellation);
        var deliveries = await Deliveries.OfAsync(snapshot, query.Period, session.Context, query.AsOf);
        List<Finding> gaps = [.. deliveries.Gaps(), .. days.SelectMany(day => day.Gaps)];
        List<Row> rows =
        [
            .. Rows("gap", gaps),
            .. Rows("notice", days.SelectMany(day => day.Notices)),
            .. UnusedSummary.Of(days.ConvertAll(day => day.Account)).Select(finding => new Row("unused", finding)),
        ];
        var report = Report.Of(query.Title("Gaps and notices"), snapshot.At, rows, Columns);
        return report with { HasGaps = gaps.Count > 0 };

        static IEnumerable<Row> Rows(string kind, IEnumerable<Finding> findings) =>
            Finding.Grouped(findings).OrderBy(finding => finding.Range.Start).Select(finding => new Row(kind, finding));
    }

    private sealed record CheckedDay(IReadOnlyList<Finding> Gaps, IReadOnlyList<Finding> Notices, DayAccount Account);

    private sealed record Row(string Kind, Finding Finding);
}

using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reconciling;

public sealed record ReconciliationQuery(long Reconciliation, AsOf? AsOf = null, Party? Party = null);

/// <summary>Shows a kept reconciliation again, with the figures as they were then.</summary>
public sealed class ReconciliationReport() : Query<ReconciliationQuery>("reconciliation show")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Kept reconciliation",
            Summary = "The differences of a kept reconciliation",
            Right = Right.ReadOwn,
            Parameters = [ReconciliationLog.Number, Common.AsOf, Common.Party],
            Columns = [.. ComparisonTable.Columns, .. ReconciliationsReport.Columns],
            Route = "reconciliation/{reconciliation}",
            Examples = ["reconciliation show 305"],
        };

    public override ReconciliationQuery Read(Arguments given) =>
        new(given.Get(ReconciliationLog.Number), given.Get(Common.AsOf), given.Get(Common.Party));

    public override async Task<Report> RunAsync(ReconciliationQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (header, kept) = await ReconciliationLog.FindAsync(snapshot, query.Reconciliation, session.OwnParty);
        var scope = new ReportQuery(DayRange.All, Party: query.Party);
        var differences = kept.Differences.Where(figure => scope.Concerns(figure.Key.Party)).ToList();
        var disputes = (await ReconciliationLog.DisputesAsync(snapshot))[header.Position];

        var notices = await ComparisonTable.MatchNoticesAsync(differences, snapshot, session);
        if (await ReconciliationLog.HasLaterRunsAsync(kept, differences, snapshot))
            notices.Add(new RunsSinceReconciliation(header.Position, kept.AsOf));
        notices.Add(new FiguresCompared(kept.Differences.Count, (int)kept.Compared, kept.Period, kept.ToleranceEur));
        var details = ReconciliationsReport.Columns;
        return ComparisonTable.Of(kept.File.Name, snapshot.At, differences, kept.ToleranceEur) with
        {
            Details = [.. details.Names.Zip(details.ValuesOf(new(header, kept, disputes)))],
            Notices = notices,
        };
    }
}

using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reconciling;

/// <summary>Lists the kept reconciliations of a period.</summary>
public sealed class ReconciliationsReport() : Query<ReportQuery>("reconciliations")
{
    internal static readonly Columns<Row> Columns = new()
    {
        { "reconciliation", row => row.Header.Position },
        { "days", row => row.Kept.Period.ToString() },
        { "file", row => row.Kept.File.Name },
        { "compared", row => row.Kept.Compared },
        { "differing", row => row.Kept.Differences.Count },
        { "tolerance_eur", row => row.Kept.ToleranceEur },
        { "position", row => row.Kept.AsOf },
        { "recorded_at", row => row.Header.Time.WholeSecond() },
        { "user", row => row.Header.Actor.User },
        { "disputes", row => row.Disputes.Any() ? string.Join(' ', row.Disputes) : null },
        { "file_sha256", row => row.Kept.File.Sha256.Hex },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Kept reconciliations",
            Summary = "The reconciliations that were kept",
            Right = Right.ReadOwn,
            Parameters = [Common.OptionalPeriod, Common.AsOf, Common.Party],
            Columns = Columns,
            Examples = ["reconciliations 2025-06"],
        };

    public override ReportQuery Read(Arguments given) =>
        new(given.Get(Common.OptionalPeriod), given.Get(Common.AsOf), given.Get(Common.Party));

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var all = await ReconciliationLog.ReadAsync(
            snapshot,
            snapshot.Everything with
            {
                Days = query.Period,
            },
            session.OwnParty
        );
        var disputes = await ReconciliationLog.DisputesAsync(snapshot);
        var rows =
            from kept in all
            where
                kept.Event.Parties.Concat(kept.Event.Differences.Select(figure => figure.Key.Party)).Any(query.Concerns)
            select new Row(kept.Header, kept.Event, disputes[kept.Position]);
        return Report.Of(query.Title("Kept reconciliations"), snapshot.At, rows, Columns);
    }

    internal sealed record Row(Header Header, ReconciliationKept Kept, IEnumerable<long> Disputes);
}

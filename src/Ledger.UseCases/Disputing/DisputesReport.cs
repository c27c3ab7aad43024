using Ledger.Formats.Reports;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Disputing;

/// <summary>Lists the disputes of a period.</summary>
public sealed class DisputesReport() : Query<ReportQuery>("disputes")
{
    internal static readonly Columns<Row> Columns = new()
    {
        { "dispute", row => row.Dispute.Id },
        { "statement", row => row.Dispute.Statement.Number },
        { "party", row => row.Dispute.Statement.Content.Party.Code },
        { "status", row => row.Dispute.IsResolved ? "resolved" : "open" },
        { "step", row => row.Step.Header.Type.Split('-')[1] },
        { "recorded_at", row => row.Step.Header.Time.WholeSecond() },
        { "user", row => row.Step.Header.Actor.User },
        { "text", row => EventSummary.ReasonOf(row.Step.Event) },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Disputes",
            Summary = "Each dispute, step by step",
            Right = Right.ReadOwn,
            Parameters = [Common.OptionalPeriod, Common.AsOf, Common.Party],
            Columns = Columns,
            Examples = ["disputes 2025-06"],
        };

    public override ReportQuery Read(Arguments given) =>
        new(given.Get(Common.OptionalPeriod), given.Get(Common.AsOf), given.Get(Common.Party));

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var disputes = (await StatementLog.BookAsync(snapshot, query.Period)).Disputes;
        return Of(
            query.Title("Disputes"),
            disputes.Where(dispute =>
                dispute.Statement.Touches(query.Period) && query.Concerns(dispute.Statement.Content.Party)
            ),
            snapshot.At
        );
    }

    /// <summary>A row for each step of each dispute.</summary>
    internal static Report Of(string title, IEnumerable<Dispute> disputes, LogPoint at) =>
        Report.Of(
            title,
            at,
            disputes.SelectMany(
                dispute => dispute.Replies.Prepend(new(dispute.Raised.Header, dispute.Raised.Event)),
                (dispute, step) => new Row(dispute, step)
            ),
            Columns
        );

    internal sealed record Row(Dispute Dispute, Recorded<LedgerEvent> Step);
}

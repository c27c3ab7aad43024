using Ledger.Formats.Reports;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Disputing;

/// <summary>Lists the disputes of a period.</summary>
public sealed class DisputesReport() : Query<ReportQuery>("disputes")
{
    internal static readonly Columns<Dispute> NameColumns = new()
    {
        { "dispute", dispute => dispute.Id },
        { "statement", dispute => dispute.Statement.Number },
        { "party", dispute => dispute.Party.Code },
        { "status", dispute => dispute.IsResolved ? "resolved" : "open" },
    };

    /// <summary>These columns say how a case stands, and are the same for all its steps.</summary>
    internal static readonly Columns<Case> CaseColumns = new()
    {
        { "lines", ColumnType.Whole, it => it.Dispute.Details?.Lines.Count is > 0 and var count ? (long?)count : null },
        { "disputed_eur", it => it.Dispute.Details?.Amount },
        {
            "attachments",
            ColumnType.Whole,
            it => it.Dispute.Attachments.Count is > 0 and var count ? (long?)count : null
        },
        { "owner", it => it.Dispute.Owner },
        { "deadline", ColumnType.Day, it => it.Dispute.Deadline is { } day ? Value.OfDay(day) : default },
        { "overdue", it => it.IsOverdue ? "yes" : "no" },
        { "outcome", it => it.Dispute.Conclusion?.Outcome },
        { "correction", it => it.Dispute.Conclusion?.Correction },
        { "effect_eur", it => it.Dispute.Conclusion?.NetEffect },
        { "reconciliation", it => it.Dispute.Details?.Reconciliation },
    };

    internal static readonly Columns<Recorded<LedgerEvent>> StepColumns = new()
    {
        { "recorded_at", step => step.Header.Time.WholeSecond() },
        { "user", step => step.Header.Actor.User },
    };

    internal static readonly Columns<Row> Columns = new()
    {
        { NameColumns, row => row.Case.Dispute },
        { "step", row => NameOf(row.Step) },
        { StepColumns, row => row.Step },
        { "text", row => EventSummary.ReasonOf(row.Step.Event) ?? DisputeSummary.Of((IDisputeStep)row.Step.Event) },
        { CaseColumns, row => row.Case },
        { "event", row => row.Step.Position },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Disputes",
            Summary = "Each dispute, step by step",
            Details = "An open dispute is overdue from the day after its deadline.",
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
            disputes.Where(dispute => dispute.Statement.Touches(query.Period) && query.Concerns(dispute.Party)),
            snapshot.At,
            await DisputeTimes.DayOfAsync(query.AsOf, snapshot, session)
        );
    }

    /// <summary>Gives a row for each step of each dispute. Its details and its conclusion are columns, and not steps.</summary>
    internal static Report Of(string title, IEnumerable<Dispute> disputes, LogPoint at, LocalDate today)
    {
        var cases = disputes.Select(dispute => new Case(dispute, today)).ToList();
        var rows =
            from each in cases
            from step in each.Dispute.History
            where step.Event is not (DisputeDetailed or DisputeConcluded)
            select new Row(each, step);
        return Report.Of(title, at, rows, Columns) with { Notices = [.. cases.SelectMany(each => each.Notices())] };
    }

    internal static string NameOf(Recorded<LedgerEvent> step) => step.Header.Type.Split('-')[1];

    /// <summary>A dispute as it stands on one day.</summary>
    internal sealed record Case(Dispute Dispute, LocalDate Today)
    {
        public bool IsOverdue => Dispute.IsOverdueOn(Today);

        public IEnumerable<Message> Notices() =>
            IsOverdue ? [new DisputeIsOverdue(Dispute.Id, Dispute.Deadline!.Value, Dispute.Owner)] : [];
    }

    internal sealed record Row(Case Case, Recorded<LedgerEvent> Step);
}

public sealed record DisputeIsOverdue(long Dispute, LocalDate Deadline, string? Owner) : Message;

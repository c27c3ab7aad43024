using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Disputing;

/// <param name="Party">With a party, only that party's disputes are found.</param>
public sealed record DisputeQuery(long Dispute, AsOf? AsOf = null, Party? Party = null);

/// <summary>Shows one case with its whole history, its lines, and what its correction did.</summary>
public sealed class DisputeReport() : Query<DisputeQuery>("dispute show")
{
    /// <summary>A row of this step is a disputed line, with the amount that the statement has.</summary>
    public const string LineStep = "line";

    /// <summary>A row of this step is a line that the correction changed, with the change.</summary>
    public const string EffectStep = "effect";

    private static readonly Columns<Row> RowColumns = new()
    {
        { "event", row => row.Step.Position },
        { "step", row => row.Name },
        { DisputesReport.StepColumns, row => row.Step },
        { "text", row => EventSummary.ReasonOf(row.Step.Event) },
        { "detail", row => row is { Line: null, Step.Event: IDisputeStep step } ? DisputeSummary.Of(step) : null },
        { "day", ColumnType.Day, row => row.Line is { } line ? Value.OfDay(line.Day) : default },
        { "product", row => row.Line?.Product.Code },
        { "component", row => row.Line?.Component.Code },
        { "amount_eur", row => row.Amount },
    };

    private static readonly Columns<Head> DetailColumns = new()
    {
        { DisputesReport.NameColumns, head => head.Case.Dispute },
        { DisputesReport.CaseColumns, head => head.Case },
        { "correction_reason", head => head.CorrectionReason },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Dispute",
            Summary = "One dispute with its whole history",
            Details = "In CSV and JSON, the columns from `dispute` on repeat on every row.",
            Right = Right.ReadOwn,
            Parameters = [DisputeSteps.Number, Common.AsOf, Common.Party],
            Columns = [.. RowColumns, .. DetailColumns],
            Route = "dispute/{dispute}",
            Examples = ["dispute show 310"],
        };

    public override DisputeQuery Read(Arguments given) =>
        new(given.Get(DisputeSteps.Number), given.Get(Common.AsOf), given.Get(Common.Party));

    public override async Task<Report> RunAsync(DisputeQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var dispute = await DisputeSteps.FindAsync(snapshot, query.Dispute, session.OwnParty ?? query.Party);
        var head = new Head(
            new(dispute, await DisputeTimes.DayOfAsync(query.AsOf, snapshot, session)),
            await CorrectionReasonAsync(dispute, snapshot, session)
        );

        List<Message> notices = [.. head.Case.Notices()];
        if (dispute.Conclusion is { Correction: { } correction } conclusion)
        {
            notices.Add(EffectOnParty.Of(conclusion, dispute));
            if (snapshot.IsWithdrawn(correction))
                notices.Add(new CorrectionWithdrawnSince(correction));
        }
        var title = $"Dispute {dispute.Id} on statement {dispute.Statement.Number} of {dispute.Party}";
        return Report.Of(title, snapshot.At, dispute.History.SelectMany(step => RowsOf(step, dispute)), RowColumns) with
        {
            Details = [.. DetailColumns.Names.Zip(DetailColumns.ValuesOf(head))],
            Notices = notices,
        };
    }

    private static IEnumerable<Row> RowsOf(Recorded<LedgerEvent> step, Dispute dispute)
    {
        yield return new(step, DisputesReport.NameOf(step));
        if (step.Event is DisputeDetailed details)
        {
            var stated = DisputableLines.Of(dispute.Statement.Content);
            foreach (var line in details.Lines)
                yield return new(step, LineStep, line, stated.GetValueOrDefault(line));
        }
        foreach (var change in (step.Event as DisputeConcluded)?.Effect ?? [])
            yield return new(step, EffectStep, change.Line, change.Amount);
    }

    // A party reads the reason of a correction only if that correction moved it.
    private static async Task<string?> CorrectionReasonAsync(
        Dispute dispute,
        Snapshot snapshot,
        LedgerSession session
    ) =>
        dispute.Conclusion is { Correction: { } number } conclusion
        && (session.MayReadAll || conclusion.Effect.Count > 0)
            ? (await InputChange.ReadAsync(snapshot, snapshot.Everything with { Positions = [number] }))
                .Single()
                .ReasonFor(session.MayReadAll)
            : null;

    private sealed record Row(Recorded<LedgerEvent> Step, string Name, DisputedLine? Line = null, Money? Amount = null);

    private sealed record Head(DisputesReport.Case Case, string? CorrectionReason);
}

public sealed record CorrectionWithdrawnSince(long Import) : Message;

using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <param name="Party">With a party, only that party's statements are found.</param>
public sealed record StatementQuery(long Number, AsOf? AsOf = null, Party? Party = null)
{
    internal static IReadOnlyList<Parameter> Parameters => [StatementLog.Number, Common.AsOf, Common.Party];

    internal static StatementQuery From(Arguments given) =>
        new(given.Get(StatementLog.Number), given.Get(Common.AsOf), given.Get(Common.Party));
}

/// <summary>Shows one statement: its lines by day, and all that names it.</summary>
public sealed class StatementReport() : Query<StatementQuery>("statement")
{
    private static readonly Columns<Line> LineColumns = new()
    {
        { "day", line => line.Day },
        { TotalsTable.Columns, line => line.Total },
    };

    private static readonly Columns<Head> DetailColumns = new()
    {
        { "number", head => head.Statement.Number },
        { "kind", head => head.Content.Kind },
        { "status", head => head.Statement.StatusName },
        { "total_eur", head => head.Content.Amount },
        { "period", head => head.Content.Period.ToString() },
        { "run", head => head.Content.Run },
        { "position", head => head.Content.AsOf },
        { "adjusts", head => head.Content.Adjusts.Count == 0 ? null : string.Join(' ', head.Content.Adjusts) },
        { "corrections", head => StatementsReport.Corrections(head.View.Causes) },
        { "drafted_by", head => head.Statement.Drafted.Header.Actor.User },
        { "drafted_at", head => head.Statement.Drafted.Header.Time.WholeSecond() },
        { "decided_by", head => head.Statement.Decision?.Header.Actor.User },
        { "decided_at", head => head.Statement.Decision?.Header.Time.WholeSecond() },
        { "ledger", head => head.Checkpoint.Origin },
        { "checkpoint", head => head.Checkpoint.Root },
        { "signature", head => Convert.ToBase64String(head.Checkpoint.Note.Signatures[0].Signature) },
        { StatementsReport.StandingColumns, head => head.View },
        { "not_covered", head => head.Statement.NotCovered is [_, ..] days ? string.Join(' ', days) : null },
        { "previous_eur", head => head.Before?.Amount },
        { "new_eur", head => head.Before?.Amount + head.Content.Amount },
        { "correction_amounts", head => AmountsOf(head.View.Corrections!) },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Statement",
            Summary = "One statement in full, by day",
            Details =
                "As HTML, it is a page for printing. In CSV and JSON, the columns from `number` on repeat on every row.",
            Right = Right.ReadOwn,
            Parameters = [.. StatementQuery.Parameters],
            Columns = [.. LineColumns, .. DetailColumns],
            Examples = ["statement 12", "statement 12 --out statement-12.xlsx", "statement 12 --out statement-12.html"],
        };

    public override StatementQuery Read(Arguments given) => StatementQuery.From(given);

    public override async Task<Report> RunAsync(StatementQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (statement, book) = await StatementLog.FindAsync(snapshot, query.Number, query.Party);
        var view = (await StatementView.AttributedAsync([statement], session.OwnParty is not null, snapshot, session))[
            0
        ];
        var before = await StatedBefore.FindAsync(statement, snapshot);
        var content = statement.Content;
        var lines = content.Days.SelectMany(day => day.Lines, (day, total) => new Line(day.Day, total)).ToList();
        var title =
            $"{NameOf(content)} for {content.Party}, {content.Period}{(view.IsOutdated ? " (outdated draft)" : "")}";
        return Report.Of(title, snapshot.At, lines, LineColumns) with
        {
            Details =
            [
                .. DetailColumns.Names.Zip(
                    DetailColumns.ValuesOf(new(view, before, Checkpoint.Parse(content.Checkpoint)))
                ),
            ],
            Summary = Report.Of(
                "By product (positive is paid to the party)",
                snapshot.At,
                Total.Merge(lines.Select(line => line.Total)),
                TotalsTable.Columns
            ),
            Notices = [.. NoticesOf(view, book)],
        };
    }

    internal static string NameOf(StatementDrafted content) =>
        $"{(content.IsAdjustment ? "Adjustment statement" : "Statement")} {content.Number}";

    private static string? AmountsOf(IReadOnlyList<Correction> corrections) =>
        corrections.Count == 0
            ? null
            : string.Join(
                "; ",
                corrections.Select(correction => $"{correction.Amount} EUR (position {correction.Cause.Position})")
            );

    private static IEnumerable<Message> NoticesOf(StatementView view, StatementBook book)
    {
        var statement = view.Statement;
        if (statement.Status == StatementStatus.Draft)
            yield return view.IsOutdated ? new OutdatedDraftsShown([statement.Number]) : new StatementIsDraft();
        if (statement.Status == StatementStatus.Rejected)
            yield return new StatementWasRejected(view.Rejection);
        if (!statement.Content.IsAdjustment && statement.NotCovered is [_, ..] days)
            yield return new DaysNotCovered(days);
        foreach (
            var dispute in book.Disputes.Where(dispute =>
                dispute.Statement.Number == statement.Number && !dispute.IsResolved
            )
        )
            yield return new DisputeIsOpen(dispute.Id, dispute.Raised.Event.Reason);
    }

    private sealed record Line(LocalDate Day, Total Total);

    private sealed record Head(StatementView View, StatedBefore? Before, Checkpoint Checkpoint)
    {
        public Statement Statement => View.Statement;

        public StatementDrafted Content => Statement.Content;
    }
}

public sealed record StatementIsDraft : Message;

/// <param name="Reason">There is none for a reader who may not know it.</param>
public sealed record StatementWasRejected(string? Reason) : Message;

public sealed record DaysNotCovered(IReadOnlyList<DayRange> Days) : Message;

public sealed record DisputeIsOpen(long Dispute, string Reason) : Message;

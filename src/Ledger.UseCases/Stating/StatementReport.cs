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
        { "corrections", head => StatementsReport.Corrections(head.Content) },
        { "drafted_by", head => head.Statement.Drafted.Header.Actor.User },
        { "drafted_at", head => head.Statement.Drafted.Header.Time.WholeSecond() },
        { "decided_by", head => head.Statement.Decision?.Header.Actor.User },
        { "decided_at", head => head.Statement.Decision?.Header.Time.WholeSecond() },
        { "ledger", head => head.Checkpoint.Origin },
        { "checkpoint", head => head.Checkpoint.Root },
        { "signature", head => Convert.ToBase64String(head.Checkpoint.Note.Signatures[0].Signature) },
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
        var content = statement.Content;
        var lines = content.Days.SelectMany(day => day.Lines, (day, total) => new Line(day.Day, total)).ToList();
        var title =
            $"{(content.IsAdjustment ? "Adjustment statement" : "Statement")} {query.Number} for {content.Party}, {content.Period}";
        return Report.Of(title, snapshot.At, lines, LineColumns) with
        {
            Details =
            [
                .. DetailColumns.Names.Zip(
                    DetailColumns.ValuesOf(new(statement, Checkpoint.Parse(content.Checkpoint)))
                ),
            ],
            Summary = Report.Of(
                "By product (positive is paid to the party)",
                snapshot.At,
                Total.Merge(lines.Select(line => line.Total)),
                TotalsTable.Columns
            ),
            Notices = [.. NoticesOf(statement, book)],
        };
    }

    private static IEnumerable<Message> NoticesOf(Statement statement, StatementBook book)
    {
        if (statement.Status == StatementStatus.Draft)
            yield return new StatementIsDraft();
        if (statement.Decision?.Event is StatementRejected rejected)
            yield return new StatementWasRejected(rejected.Reason);
        foreach (
            var dispute in book.Disputes.Where(dispute =>
                dispute.Statement.Number == statement.Number && !dispute.IsResolved
            )
        )
            yield return new DisputeIsOpen(dispute.Id, dispute.Raised.Event.Reason);
    }

    private sealed record Line(LocalDate Day, Total Total);

    private sealed record Head(Statement Statement, Checkpoint Checkpoint)
    {
        public StatementDrafted Content => Statement.Content;
    }
}

public sealed record StatementIsDraft : Message;

public sealed record StatementWasRejected(string Reason) : Message;

public sealed record DisputeIsOpen(long Dispute, string Reason) : Message;

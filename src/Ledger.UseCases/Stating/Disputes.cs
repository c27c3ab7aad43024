using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <summary>Disputes on statements. A dispute changes no amount: a correction and a rerun do.</summary>
/// <remarks>With a <c>party</c>, only that party's statements are found.</remarks>
public static class DisputeHandler
{
    public static Task<Report> RaiseAsync(
        long number,
        string reason,
        Party? party,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    ) => RecordAsync(ledger, actor, work, async snapshot =>
        {
            var (statement, _) = await StatementLog.FindAsync(snapshot, number, party);
            return statement.Counts
                ? (
                    snapshot.Position + 1,
                    PendingEvent.Of(new DisputeRaised(number, Reasons.Required(reason)), statement.Content.Span)
                )
                : throw new RefusedException($"Statement {number} was rejected, so there is nothing to dispute.");
        });

    public static Task<Report> CommentAsync(
        long id,
        string text,
        Party? party,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    ) => ReplyAsync(id, new DisputeCommented(id, Reasons.Required(text)), party, ledger, actor, work);

    public static Task<Report> ResolveAsync(
        long id,
        string reason,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    ) => ReplyAsync(id, new DisputeResolved(id, Reasons.Required(reason)), null, ledger, actor, work);

    public static async Task<Report> ListAsync(ReportQuery query, LedgerDatabase ledger, OperationContext work)
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var disputes = (await StatementLog.BookAsync(snapshot, query.Period)).Disputes;
        return Of(
            query.Title("Disputes"),
            disputes.Where(dispute =>
                dispute.Statement.Touches(query.Period) && query.Concerns(dispute.Statement.Content.Party)
            ),
            snapshot.At
        );
    }

    private static Task<Report> ReplyAsync<T>(
        long id,
        T reply,
        Party? party,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    )
        where T : LedgerEvent =>
        RecordAsync(ledger, actor, work, async snapshot =>
            await FindAsync(snapshot, id, party) is { IsResolved: false } dispute
                ? (id, PendingEvent.Of(reply, dispute.Statement.Content.Span))
                : throw new RefusedException($"Dispute {id} is resolved. Raise a new one.")
        );

    private static async Task<Report> RecordAsync(
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work,
        Func<Snapshot, Task<(long Id, PendingEvent Event)>> decide
    )
    {
        ledger.WarmUp();
        var (id, position) = await ledger.Gate.PassAsync(
            async commit =>
            {
                var (dispute, draft) = await decide(await commit.SnapshotAsync());
                return (dispute, await commit.AppendAsync(actor, [draft]));
            },
            work.Cancellation
        );
        var snapshot = await ledger.AsOfAsync(new AsOf.Position(position), work.Cancellation);
        return Of($"Dispute {id}", [await FindAsync(snapshot, id, null)], snapshot.At);
    }

    private static async Task<Dispute> FindAsync(Snapshot snapshot, long id, Party? party) =>
        await snapshot.HeadersAsync(snapshot.Everything.Of<DisputeRaised>() with { Positions = [id] })
            is [{ Days: { } days }]
        && (await StatementLog.BookAsync(snapshot, days)).Disputes.Single(dispute => dispute.Id == id) is var found
        && (party is null || party == found.Statement.Content.Party)
            ? found
            : throw new NotFoundException($"There is no dispute {id}.");

    /// <summary>A row for each step of each dispute.</summary>
    private static Report Of(string title, IEnumerable<Dispute> disputes, LogPoint at) =>
        Report.Of(
            title,
            at,
            disputes.SelectMany(
                dispute => dispute.Replies.Prepend(new(dispute.Raised.Header, dispute.Raised.Event)),
                (dispute, step) => (Dispute: dispute, Step: step)
            ),
            new()
            {
                ["dispute"] = row => row.Dispute.Id,
                ["statement"] = row => row.Dispute.Statement.Number,
                ["party"] = row => row.Dispute.Statement.Content.Party.Code,
                ["status"] = row => row.Dispute.IsResolved ? "resolved" : "open",
                ["step"] = row => row.Step.Header.Type.Split('-')[1],
                ["recorded_at"] = row => row.Step.Header.Time.WholeSecond(),
                ["user"] = row => row.Step.Header.Actor.User,
                ["text"] = row => EventSummary.ReasonOf(row.Step.Event),
            }
        );
}

using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store.Log;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Disputing;

/// <summary>What a command does to some disputes. Without events, it only reports them.</summary>
internal sealed record DisputeChange(IReadOnlyList<long> Disputes, IReadOnlyList<PendingEvent> Events)
{
    public IReadOnlyList<Message> Notices { get; init; } = [];

    /// <summary>Gets the file that the events name, unless the ledger has it already.</summary>
    public Attachment? File { get; init; }

    /// <summary>Makes a change to one dispute.</summary>
    public static DisputeChange To(Dispute dispute, params IReadOnlyList<PendingEvent> events) =>
        new([dispute.Id], events);
}

/// <summary>Records the steps of disputes. A dispute changes no amount: a correction and a rerun do.</summary>
public static class DisputeSteps
{
    public static readonly Parameter<long> Number = Parameter.WholeArgument("dispute", "The dispute's number");

    /// <param name="reader">A user of one party finds only that party's disputes.</param>
    /// <exception cref="NotFoundException">There is no such dispute for this reader.</exception>
    public static async Task<Dispute> FindAsync(Snapshot snapshot, long id, Party? reader) =>
        await snapshot.HeadersAsync(snapshot.Everything.Of<DisputeRaised>() with { Positions = [id] })
            is [{ Days: { } days }]
        && (await StatementLog.BookAsync(snapshot, days)).Disputes.Single(dispute => dispute.Id == id) is var found
        && new ReportQuery(DayRange.All, Party: reader).Concerns(found.Party)
            ? found
            : throw new NotFoundException(new NoSuchDispute(id));

    /// <exception cref="RefusedException">There is no such dispute for this reader, or it is resolved.</exception>
    internal static async Task<Dispute> FindOpenAsync(Snapshot snapshot, long id, Party? reader) =>
        await FindAsync(snapshot, id, reader) is { IsResolved: false } dispute
            ? dispute
            : throw new RefusedException(new DisputeIsResolved(id));

    /// <summary>Prepares an event of a dispute, which has the days of its statement.</summary>
    internal static PendingEvent Step<T>(this Dispute dispute, T step)
        where T : LedgerEvent => PendingEvent.Of(step, dispute.Statement.Content.Span);

    /// <summary>Adds to a dispute that is open.</summary>
    internal static Task<Report> ReplyAsync(long id, LedgerSession session, Func<Dispute, DisputeChange> decide) =>
        RecordAsync(session, async snapshot => decide(await FindOpenAsync(snapshot, id, session.OwnParty)));

    /// <summary>Decides and records while no one else can write, and reports the disputes as that leaves them.</summary>
    internal static async Task<Report> RecordAsync(LedgerSession session, Func<Snapshot, Task<DisputeChange>> decide)
    {
        session.Ledger.WarmUp();
        var (change, position) = await session.Ledger.Gate.PassAsync(WriteAsync, session.Cancellation);
        var snapshot = await session.SnapshotAsync(new AsOf.Position(position));
        List<Dispute> disputes = [];
        foreach (var id in change.Disputes)
            disputes.Add(await FindAsync(snapshot, id, null));
        var title = $"{(disputes.Count == 1 ? "Dispute" : "Disputes")} {Phrases.List(change.Disputes)}";
        var report = DisputesReport.Of(title, disputes, snapshot.At, DisputeTimes.Today());
        return report with { Notices = [.. report.Notices, .. change.Notices] };

        async Task<(DisputeChange, long)> WriteAsync(Commit commit)
        {
            var decided = await decide(await commit.SnapshotAsync());
            if (decided.File is { } file)
                await file.KeepAsync(commit, session.Cancellation);
            if (decided.Events.Count > 0)
                await commit.AppendAsync(session.Actor, decided.Events);
            return (decided, commit.Head.Position);
        }
    }
}

public sealed record NoSuchDispute(long Dispute) : Message;

public sealed record DisputeIsResolved(long Dispute) : Message;

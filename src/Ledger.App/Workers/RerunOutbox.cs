using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Store;
using Ledger.Store.Log;
using Wolverine.RDBMS;
using Wolverine.Runtime;

namespace Ledger.App.Workers;

/// <summary>Queues the settled days that an import or withdrawal touches, in that very transaction.</summary>
internal sealed class RerunOutbox(IWolverineRuntime runtime, LedgerDatabase ledger, Actor actor) : ICommitObserver
{
    private static readonly string[] Inputs =
    [
        EventFormat.Of<SeriesRecorded>().Type,
        EventFormat.Of<FactsRecorded>().Type,
        EventFormat.Of<ImportWithdrawn>().Type,
    ];

    private MessageContext? _outbox;

    public async Task BeforeAsync(Commit commit, CancellationToken cancellation)
    {
        _outbox = null;
        List<DayRange> touched =
        [
            .. commit
                .Appended.Where(recorded => Inputs.Contains(recorded.Type))
                .Select(recorded => recorded.Days)
                .OfType<DayRange>(),
        ];
        if (DayRange.Around(touched) is not { } period)
            return;

        _outbox = new(runtime);
        await _outbox.EnlistInOutboxAsync(
            new DatabaseEnvelopeTransaction((IMessageDatabase)runtime.Storage, commit.Transaction)
        );
        var runs = await ledger
            .Log.LatestAsync(new EventFilter(commit.Head.Position) { Days = period }.Of<DaySettled>(), cancellation)
            .ToListAsync(cancellation);
        foreach (
            var day in runs.Select(run => run.Days.First)
                .Where(day => touched.Exists(days => days.Contains(day)))
                .Order()
        )
            await _outbox.SendAsync(RerunDay.Of(day, null, actor));
    }

    public Task AfterAsync() => _outbox?.FlushOutgoingMessagesAsync() ?? Task.CompletedTask;
}

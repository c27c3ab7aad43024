using Ledger.Evidence.Log;
using Ledger.Store;

namespace Ledger.UseCases.Verifying;

/// <summary>Checks of what only a database has: its guards, indexes, kept files and projections.</summary>
internal sealed class DatabaseChecks(Audit audit, LedgerDatabase ledger, OperationContext context)
{
    private readonly StoredState _stored = new(ledger, context.Cancellation);

    public async Task GuardsAsync()
    {
        audit.Start("guards", "the database refuses changes to the log");

        foreach (var table in await _stored.UnguardedTablesAsync())
            audit.Fault(null, $"The trigger that refuses changes to ledger.{table} is missing, disabled or altered.");
        if (await _stored.AreTriggersOffAsync())
            audit.Fault(null, "session_replication_role is 'replica', which switches all triggers off.");
    }

    public async Task HeadersAsync(HeaderChain chain)
    {
        audit.Start("headers", HeaderChain.Passed);
        var rows = _stored.HeadersAsync();
        await foreach (var row in rows)
        {
            if (
                chain.Add(row.Bytes, row.Subtree) is { } header
                && row.Index
                    != new HeaderIndex(header.Position, header.CommitEnd, header.Type, header.Time, header.Days)
            )
                audit.Fault(
                    header.Position,
                    $"The indexed columns of event {header.Position} are not those of its header."
                );
        }
        chain.Finish();

        var strays = _stored.StraysAsync();
        await foreach (var (position, text) in strays)
            audit.Fault(position, $"Event {position} {text}.");
    }

    /// <summary>The payloads, and the index of subjects that follows from them.</summary>
    /// <returns>The files that were imported, each with the first event to name it.</returns>
    public async Task<Dictionary<Digest, long>> PayloadsAsync(long through)
    {
        var subjects = await _stored.SubjectsAsync(through);
        Dictionary<Digest, long> files = [];
        var sources = await EventChecks.PayloadsAsync(audit, ledger.Log, through, through, context, recorded =>
        {
            if (!subjects[recorded.Position].ToHashSet().SetEquals(Subjects.Of(recorded.Event)))
                audit.Fault(recorded.Position, $"The index of subjects is wrong for event {recorded.Position}.");
            foreach (var file in (recorded.Event as ImportRecorded)?.Files ?? [])
                files.TryAdd(file.Sha256, recorded.Position);
        });
        return files.UnionBy(sources, source => source.Key).ToDictionary();
    }

    public async Task SourcesAsync(Dictionary<Digest, long> files)
    {
        audit.Start("source files", $"{files.Count} kept, each with its hash");
        var faults = context.MapAsync("Hashing source files", files, async file =>
        {
            try
            {
                await ledger.Log.CopySourceAsync(file.Key, Stream.Null, context.Cancellation);
                return (Position: file.Value, Fault: null);
            }
            catch (DamageException damage)
            {
                return (Position: file.Value, Fault: (string?)damage.Message);
            }
        });
        await foreach (var (position, fault) in faults.Where(file => file.Fault is not null))
            audit.Fault(position, fault!);
    }

    public async Task ProjectionsAsync(Snapshot snapshot)
    {
        audit.Start("projections", "equal to a replay");
        await foreach (var (projection, position) in _stored.WrongProjectionsAsync(snapshot))
        {
            var fault = position is null ? "has documents of no run" : $"differs from a replay of event {position}";
            audit.Fault(position, $"{projection} {fault}. `tso-ledger rebuild` repairs it.");
        }
    }
}

using Ledger.Evidence.Log;
using Ledger.Formats.Tables;
using Ledger.Store;
using Ledger.Store.Connections;
using Ledger.Store.Log;
using Ledger.Store.Mapping;
using Ledger.Store.Projections;
using Ledger.Store.Schema;

namespace Ledger.UseCases.Proving;

/// <summary>Checks of what only a database has: its guards, indexes, kept files and projections.</summary>
internal sealed class DatabaseChecks(Audit audit, LedgerDatabase ledger, OperationContext work)
{
    // Bits of pg_trigger.tgtype: before, delete, truncate, and update.
    private const int RefusesRemoval = 2 | 8 | 32;
    private const int RefusesChange = RefusesRemoval | 16;

    private static readonly (string Table, int Kind)[] Guards =
    [
        ("mt_events", RefusesChange),
        ("headers", RefusesChange),
        ("subjects", RefusesChange),
        ("source_chunks", RefusesChange),
        ("mt_streams", RefusesRemoval),
    ];

    public async Task GuardsAsync()
    {
        audit.Start("guards", "the database refuses changes to the log");
        var triggers = await ledger
            .Source.RowsAsync(
                """
                select c.relname::text, t.tgtype::int, p.prosrc
                from pg_trigger t join pg_class c on c.oid = t.tgrelid join pg_proc p on p.oid = t.tgfoid
                where c.relnamespace = 'ledger'::regnamespace and p.proname = 'refuse_change'
                  and t.tgenabled in ('O', 'A') and t.tgqual is null and t.tgattr = ''
                """,
                [],
                row => (Table: row.GetString(0), Kind: row.GetInt32(1), Body: row.GetString(2)),
                work.Cancellation
            )
            .ToListAsync(work.Cancellation);
        foreach (
            var guard in Guards.Where(guard =>
                !triggers.Exists(trigger =>
                    (trigger.Table, trigger.Kind) == guard
                    && Migrations.All.Any(migration => migration.Sql.Contains($"$${trigger.Body}$$"))
                )
            )
        )
            audit.Fault(
                null,
                $"The trigger that refuses changes to ledger.{guard.Table} is missing, disabled or altered."
            );
        if (await ledger.Source.ValueAsync<string>("show session_replication_role", [], work.Cancellation) == "replica")
            audit.Fault(null, "session_replication_role is 'replica', which switches all triggers off.");
    }

    public async Task HeadersAsync(HeaderChain chain)
    {
        audit.Start("headers", HeaderChain.Passed);
        var rows = ledger.Source.RowsAsync(
            """
            select header, subtree, position, commit_end, type, (extract(epoch from recorded_at) * 1000000)::bigint,
                   isempty(days), lower(days) - date '1970-01-01', upper(days) - date '1970-01-02'
            from ledger.headers order by position
            """,
            [],
            row =>
                (
                    Bytes: row.GetFieldValue<byte[]>(0),
                    Subtree: row.GetFieldValue<byte[]>(1),
                    Index: (
                        row.GetInt64(2),
                        row.GetInt64(3),
                        row.GetString(4),
                        Sql.InstantOf(row.GetInt64(5)),
                        row.GetBoolean(6) ? null : (DayRange?)DatabaseLog.DaysIn(row, 7)
                    )
                ),
            work.Cancellation
        );
        await foreach (var row in rows)
        {
            if (
                chain.Add(row.Bytes, row.Subtree) is { } header
                && row.Index != (header.Position, header.CommitEnd, header.Type, header.Time, header.Days)
            )
                audit.Fault(
                    header.Position,
                    $"The indexed columns of event {header.Position} are not those of its header."
                );
        }
        chain.Finish();

        // One statement sees one state, whatever is being recorded meanwhile.
        var strays = ledger.Source.RowsAsync(
            $"""
            (select e.version, case when h.position is null then 'has no header: it was appended, or its header removed' else 'has another type than its header' end
             from ledger.mt_events e left join ledger.headers h on h.position = e.version and e.stream_id = '{StoredNames.Stream}'
             where e.type is distinct from h.type and (e.stream_id = '{StoredNames.Stream}' or e.type <> 'tombstone') order by 1 limit 100)
            union all
            select least(s.version, h.last) + 1, 'is counted by only one of the stream and the headers: the log was shortened, or appended to'
            from (select coalesce(max(position), 0) as last from ledger.headers) h,
                 (select coalesce(max(version), 0) as version from ledger.mt_streams where id = '{StoredNames.Stream}') s
            where s.version <> h.last
            """,
            [],
            row => (Position: row.GetInt64(0), Text: row.GetString(1)),
            work.Cancellation
        );
        await foreach (var (position, text) in strays)
            audit.Fault(position, $"Event {position} {text}.");
    }

    /// <summary>The payloads, and the index of subjects that follows from them.</summary>
    /// <returns>The files that were imported, each with the first event to name it.</returns>
    public async Task<Dictionary<Digest, long>> PayloadsAsync(long through)
    {
        var subjects = await ledger
            .Source.RowsAsync(
                "select position, subject from ledger.subjects where position <= $1",
                [through],
                row => (Position: row.GetInt64(0), Subject: row.GetString(1)),
                work.Cancellation
            )
            .ToLookupAsync(row => row.Position, row => row.Subject, cancellationToken: work.Cancellation);
        Dictionary<Digest, long> files = [];
        var sources = await EventChecks.PayloadsAsync(audit, ledger.Log, through, through, work, recorded =>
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
        var faults = work.MapAsync("Hashing source files", files, async file =>
        {
            try
            {
                await ledger.Log.CopySourceAsync(file.Key, Stream.Null, work.Cancellation);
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
        await using var session = ledger.Store.QuerySession();
        var (projections, runs) = (RunProjection.All(), 0);
        await foreach (var run in snapshot.Log.ReadAsync<DaySettled>(snapshot.Everything, work.Cancellation))
        {
            runs++;
            foreach (var projection in projections)
            {
                if (!await projection.HoldsAsync(session, run, work.Cancellation))
                    audit.Fault(
                        run.Position,
                        $"{projection.GetType().Name} differs from a replay of event {run.Position}. `tso-ledger rebuild` repairs it."
                    );
            }
        }
        foreach (var projection in projections)
        {
            if (await projection.CountAsync(session, snapshot.Position, work.Cancellation) > runs)
                audit.Fault(
                    null,
                    $"{projection.GetType().Name} has documents of no run. `tso-ledger rebuild` repairs it."
                );
        }
    }
}

using Ledger.Evidence.Log;
using Ledger.Store.Connections;
using Ledger.Store.Log;
using Ledger.Store.Mapping;
using Ledger.Store.Projections;
using Ledger.Store.Schema;

namespace Ledger.Store;

/// <summary>Reads what only a database has, for a verification: its guards, and its indexes of the log.</summary>
public sealed class StoredState(LedgerDatabase ledger, CancellationToken cancellation)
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

    /// <summary>Names the tables whose trigger against changes is missing, disabled or altered.</summary>
    public async Task<List<string>> UnguardedTablesAsync()
    {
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
                cancellation
            )
            .ToListAsync(cancellation);
        var intact = triggers
            .Where(trigger => Migrations.All.Any(migration => migration.Sql.Contains($"$${trigger.Body}$$")))
            .Select(trigger => (trigger.Table, trigger.Kind));
        return [.. Guards.Except(intact).Select(guard => guard.Table)];
    }

    public async Task<bool> AreTriggersOffAsync() =>
        await ledger.Source.ValueAsync<string>("show session_replication_role", [], cancellation) == "replica";

    public IAsyncEnumerable<StoredHeader> HeadersAsync() =>
        ledger.Source.RowsAsync(
            """
            select header, subtree, position, commit_end, type, (extract(epoch from recorded_at) * 1000000)::bigint,
                   isempty(days), lower(days) - date '1970-01-01', upper(days) - date '1970-01-02'
            from ledger.headers order by position
            """,
            [],
            row => new StoredHeader(
                row.GetFieldValue<byte[]>(0),
                row.GetFieldValue<byte[]>(1),
                new(
                    row.GetInt64(2),
                    row.GetInt64(3),
                    row.GetString(4),
                    Sql.InstantOf(row.GetInt64(5)),
                    row.GetBoolean(6) ? null : DatabaseLog.DaysIn(row, 7)
                )
            ),
            cancellation
        );

    /// <summary>Finds events that Marten's table and the headers disagree about. One statement sees one state, whatever is being recorded.</summary>
    public IAsyncEnumerable<(long Position, string Text)> StraysAsync() =>
        ledger.Source.RowsAsync(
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
            cancellation
        );

    /// <summary>Names each projection that differs from a replay, with the run that it differs for. Without a run, it has documents too many.</summary>
    public async IAsyncEnumerable<(string Projection, long? Position)> WrongProjectionsAsync(Snapshot snapshot)
    {
        await using var session = ledger.Store.QuerySession();
        var (projections, runs) = (RunProjection.All(), 0);
        await foreach (var run in snapshot.Log.ReadAsync<DaySettled>(snapshot.Everything, cancellation))
        {
            runs++;
            foreach (var projection in projections)
            {
                if (!await projection.HoldsAsync(session, run, cancellation))
                    yield return (projection.GetType().Name, run.Position);
            }
        }
        foreach (var projection in projections)
        {
            if (await projection.CountAsync(session, snapshot.Position, cancellation) > runs)
                yield return (projection.GetType().Name, null);
        }

        await foreach (var replayed in OpenItemsProjection.ReplayAsync(snapshot.Log, snapshot.Position, cancellation))
        {
            if (
                (await session.LoadAsync<OpenItems>(replayed.Id, cancellation))?.Items?.SequenceEqual(replayed.Items)
                != true
            )
                yield return (nameof(OpenItemsProjection), replayed.Id);
        }
    }

    public async Task<ILookup<long, string>> SubjectsAsync(long through) =>
        await ledger
            .Source.RowsAsync(
                "select position, subject from ledger.subjects where position <= $1",
                [through],
                row => (Position: row.GetInt64(0), Subject: row.GetString(1)),
                cancellation
            )
            .ToLookupAsync(row => row.Position, row => row.Subject, cancellationToken: cancellation);
}

public sealed record StoredHeader(byte[] Bytes, byte[] Subtree, HeaderIndex Index);

/// <summary>The columns by which a header is found. They repeat what its bytes say.</summary>
public sealed record HeaderIndex(long Position, long CommitEnd, string Type, Instant Time, DayRange? Days);

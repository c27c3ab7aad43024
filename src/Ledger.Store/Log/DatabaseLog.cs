using System.Security.Cryptography;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.Store.Connections;
using Ledger.Store.Mapping;
using Npgsql;

namespace Ledger.Store.Log;

/// <summary>Reads the log from PostgreSQL: headers from their own indexed table, payloads from Marten's.</summary>
public sealed class DatabaseLog(NpgsqlDataSource source) : IEventLog
{
    private static readonly LocalDate Epoch = new(1970, 1, 1);

    public IAsyncEnumerable<Header> HeadersAsync(EventFilter filter, CancellationToken cancellation)
    {
        var (where, values) = Where(filter);
        return source.RowsAsync(
            $"select h.header from ledger.headers h where {where} order by h.position",
            values,
            HeaderOf,
            cancellation
        );
    }

    public IAsyncEnumerable<(Header Header, byte[] Payload)> PayloadsAsync(
        EventFilter filter,
        CancellationToken cancellation
    )
    {
        var (where, values) = Where(filter);
        var sql = $"""
            select h.header, (select e.bdata from ledger.mt_events e where e.stream_id = '{StoredNames.Stream}' and e.version = h.position)
            from (select h.position, h.header from ledger.headers h where {where} order by h.position) h
            """;
        return source.RowsAsync(
            sql,
            values,
            row => (HeaderOf(row), row.IsDBNull(1) ? [] : row.GetFieldValue<byte[]>(1)),
            cancellation
        );
    }

    public IAsyncEnumerable<(DayRange Days, long Position)> LatestAsync(
        EventFilter filter,
        CancellationToken cancellation
    )
    {
        var (where, values) = Where(filter);
        var sql = $"""
            select lower(h.days) - date '1970-01-01', upper(h.days) - date '1970-01-02', max(h.position)
            from ledger.headers h where {where} and not isempty(h.days) group by h.days
            """;
        return source.RowsAsync(sql, values, row => (DaysIn(row, 0), row.GetInt64(2)), cancellation);
    }

    /// <summary>The latest day that one of these events can affect.</summary>
    public async Task<LocalDate?> LastDayAsync(EventFilter filter, CancellationToken cancellation)
    {
        var (where, values) = Where(filter);
        return
            await source.ValueAsync<int?>(
                $"select max(upper(h.days)) - date '1970-01-02' from ledger.headers h where {where}",
                values,
                cancellation
            )
                is { } days
            ? Epoch.PlusDays(days)
            : null;
    }

    /// <summary>Gives the position of the last event of these types, and where the log ends, as one statement sees them.</summary>
    public async Task<(long Last, long Head)> LastOfAsync(string[] types, CancellationToken cancellation) =>
        await source
            .RowsAsync(
                "select (select coalesce(max(position), 0) from ledger.headers where type = any($1)), (select coalesce(max(position), 0) from ledger.headers)",
                [types],
                row => (row.GetInt64(0), row.GetInt64(1)),
                cancellation
            )
            .SingleAsync(cancellation);

    public async Task<long> CountAsync(EventFilter filter, CancellationToken cancellation)
    {
        var (where, values) = Where(filter);
        return await source.ValueAsync<long>(
            $"select count(*) from ledger.headers h where {where}",
            values,
            cancellation
        );
    }

    /// <summary>The end of the commit that a position lies in, or of the last commit up to a time: never half an import.</summary>
    /// <exception cref="RefusedException">The position has not been reached, so its answer could still change.</exception>
    public async Task<LogPoint> ResolveAsync(AsOf? asOf, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        var head = await HeadAsync(connection, cancellation);
        switch (asOf)
        {
            case AsOf.Position { Value: var position }:
                return position <= head.Position
                    ? await FindAsync(connection, "where position = $1", [position], cancellation)
                    : throw new RefusedException(new NoSuchEvent(position, head.Position));
            case AsOf.Time { Value: var time }:
                // A write that is under way may have a time before this one, so it is waited for.
                if (!(head.Time > time))
                    await connection.ExecuteAsync(Gate.AwaitWriter, [], cancellation);
                return await FindAsync(
                    connection,
                    "where recorded_at <= $1::timestamptz order by recorded_at desc",
                    [Sql.InstantOf(time.Microseconds()).Iso()],
                    cancellation
                );
            default:
                return head;
        }
    }

    /// <summary>The root hash of the first <paramref name="size"/> headers.</summary>
    public async Task<byte[]> RootAsync(long size, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        return (await EdgeAsync(connection, size, cancellation)).Root;
    }

    /// <summary>Writes a kept file, byte for byte.</summary>
    /// <exception cref="DamageException">What was written does not have the file's hash.</exception>
    public async Task CopySourceAsync(Digest sha256, Stream output, CancellationToken cancellation)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var chunks = source.RowsAsync(
            "select brotli from ledger.source_chunks where sha256 = $1 order by number",
            [sha256.Hex],
            row => KeptFile.Expand(row.GetFieldValue<byte[]>(0)),
            cancellation
        );
        await foreach (var chunk in chunks)
        {
            hash.AppendData(chunk.Span);
            await output.WriteAsync(chunk, cancellation);
        }
        if (Digest.FromHash(hash.GetHashAndReset()) != sha256)
            throw new DamageException($"The kept file {sha256} is missing, or has been changed.");
    }

    internal static async Task<MerkleEdge> EdgeAsync(
        NpgsqlConnection connection,
        long size,
        CancellationToken cancellation
    )
    {
        var ends = MerkleEdge.PeakEnds(size);
        var peaks = await connection
            .RowsAsync(
                "select subtree from ledger.headers where position = any($1) order by position",
                [ends],
                row => row.GetFieldValue<byte[]>(0),
                cancellation
            )
            .ToListAsync(cancellation);
        return peaks.Count == ends.Length
            ? new(size, peaks)
            : throw new DamageException($"A header before event {size} is missing.");
    }

    internal static Task<LogPoint> HeadAsync(NpgsqlConnection connection, CancellationToken cancellation) =>
        FindAsync(connection, "order by position desc", [], cancellation);

    /// <summary>A range whose first and last day are two columns of days since 1970.</summary>
    internal static DayRange DaysIn(NpgsqlDataReader row, int column)
    {
        return new(Day(column), Day(column + 1));

        LocalDate? Day(int index) => row.IsDBNull(index) ? null : Epoch.PlusDays(row.GetInt32(index));
    }

    /// <summary>As a literal of PostgreSQL's <c>daterange</c>.</summary>
    internal static string RangeOf(DayRange? days) =>
        days is { } range
            ? $"[{(range.HasFirst ? range.First.Iso() : "")},{(range.HasLast ? range.Last.Iso() : "")}]"
            : "empty";

    private static async Task<LogPoint> FindAsync(
        NpgsqlConnection connection,
        string choice,
        object[] values,
        CancellationToken cancellation
    ) =>
        await connection
            .RowsAsync($"select header from ledger.headers {choice} limit 1", values, HeaderOf, cancellation)
            .FirstOrDefaultAsync(cancellation)
            is { } header
            ? new(header.CommitEnd, header.Time)
            : default;

    private static Header HeaderOf(NpgsqlDataReader row) => HeaderFormat.Read(row.GetFieldValue<byte[]>(0));

    private static (string Sql, object[] Values) Where(EventFilter filter)
    {
        List<object> values = [];
        List<string> conditions = [$"h.position > {Value(filter.After)}", $"h.position <= {Value(filter.Through)}"];
        if (filter.Types is { } types)
            conditions.Add($"h.type = any({Value(types.ToArray())})");
        if (filter.Days is { } days)
            conditions.Add($"h.days && {Value(RangeOf(days))}::daterange");
        if (filter.EveryDay is { } everyDay)
            conditions.Add(everyDay ? "h.days = '(,)'" : "h.days <> '(,)'");
        if (filter.Positions is { } positions)
            conditions.Add($"h.position = any({Value(positions.ToArray())})");
        if (filter.Commits is { } commits)
            conditions.Add($"h.commit_end = any({Value(commits.ToArray())})");
        if (filter.Subjects is { } subjects)
            conditions.Add(
                $"h.position in (select s.position from ledger.subjects s where s.subject = any({Value(subjects.ToArray())}))"
            );
        if (filter.PayloadStarts is { } starts)
            conditions.Add(
                $"""
                (select encode(substring(e.bdata from 1 for {starts.Max(start =>
                    start.Length
                )}), 'escape') from ledger.mt_events e
                where e.stream_id = '{StoredNames.Stream}' and e.version = h.position) ^@ any({Value(starts.ToArray())})
                """
            );
        if (filter.Without.Count > 0)
            conditions.Add($"h.commit_end <> all({Value(filter.Without.Select(import => import.Through).ToArray())})");
        return (string.Join(" and ", conditions), [.. values]);

        string Value(object value)
        {
            values.Add(value);
            return $"${values.Count}";
        }
    }
}

public sealed record NoSuchEvent(long Asked, long Last) : Message;

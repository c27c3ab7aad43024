using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.Store.Connections;
using Ledger.Store.Mapping;
using Marten;
using Marten.Services;
using Npgsql;

namespace Ledger.Store.Log;

/// <summary>A transaction that holds the gate's lock.</summary>
public sealed class Commit(
    LogConnection log,
    NpgsqlTransaction transaction,
    LogPoint head,
    CancellationToken cancellation
)
{
    private const int BatchBytes = 4 << 20;
    private const int BatchEvents = 500;

    private MerkleEdge? _edge;

    /// <summary>Where the log ends. It stays there until this commit appends.</summary>
    public LogPoint Head { get; private set; } = head;

    /// <summary>The types and days of what this transaction has recorded.</summary>
    public HashSet<(string Type, DayRange? Days)> Appended { get; } = [];

    public NpgsqlTransaction Transaction => transaction;

    public NpgsqlConnection Connection { get; } = transaction.Connection!;

    /// <summary>The ledger as it stands: <paramref name="earlier"/> itself, if nothing was recorded since.</summary>
    public async Task<Snapshot> SnapshotAsync(Snapshot? earlier = null) =>
        earlier?.Position == Head.Position
            ? earlier
            : await Snapshot.OfAsync(log.Reader, log.RuleBook, Head, cancellation);

    /// <summary>A Marten session inside this transaction.</summary>
    public IDocumentSession OpenSession() =>
        log.Store.Value.LightweightSession(SessionOptions.ForTransaction(transaction, shouldAutoCommit: false));

    /// <summary>Records the events as one whole, with their projections.</summary>
    /// <returns>The position of the first.</returns>
    public async Task<long> AppendAsync(Actor actor, IReadOnlyList<PendingEvent> drafts, Action<long>? advance = null)
    {
        var now = Sql.InstantOf(await Connection.ValueAsync<long>($"select {Sql.NowMicroseconds}", [], cancellation));
        var time = Head.Time is { } last && last >= now ? last + Duration.FromTicks(10) : now;
        var (first, end) = (Head.Position + 1, Head.Position + drafts.Count);

        await WriteAsync(drafts.Select((draft, index) => draft.At(first + index, end, actor, time)), advance);
        return first;
    }

    /// <summary>Appends the events of one commit, whose headers are made already.</summary>
    public async Task WriteAsync(IEnumerable<RawEvent> events, Action<long>? advance)
    {
        List<RawEvent> batch = [];
        var bytes = 0L;
        foreach (var next in events)
        {
            batch.Add(next);
            if (
                (bytes += next.Payload.Length) < BatchBytes
                && batch.Count < BatchEvents
                && next.Header.Position < next.Header.CommitEnd
            )
                continue;
            await WriteBatchAsync(batch);
            advance?.Invoke(batch.Count);
            (batch, bytes) = ([], 0);
        }
    }

    /// <summary>Keeps a source file, unless one with its hash is there.</summary>
    public async Task KeepAsync(Digest sha256, IEnumerable<byte[]> chunks)
    {
        if (
            await Connection.ValueAsync<bool>(
                "select exists (select from ledger.source_chunks where sha256 = $1)",
                [sha256.Hex],
                cancellation
            )
        )
            return;
        foreach (var (number, chunk) in chunks.Index())
            await Connection.ExecuteAsync(
                "insert into ledger.source_chunks (sha256, number, brotli) values ($1, $2, $3)",
                [sha256.Hex, number, chunk],
                cancellation
            );
    }

    private async Task WriteBatchAsync(List<RawEvent> events)
    {
        var edge = _edge ??= await DatabaseLog.EdgeAsync(Connection, Head.Position, cancellation);
        await using (var session = OpenSession())
        {
            session.Events.Append(
                StoredNames.Stream,
                events[^1].Header.Position,
                [.. events.Select(recorded => StoredType.Wrap(recorded.Header.Type, recorded.Payload))]
            );
            await session.SaveChangesAsync(cancellation);
        }

        var headers = events.Select(recorded => recorded.Header).ToArray();
        await Connection.ExecuteAsync(
            """
            insert into ledger.headers (position, commit_end, type, recorded_at, days, header, subtree)
            select position, commit_end, type, recorded_at::timestamptz, days::daterange, header, subtree
            from unnest($1, $2, $3, $4, $5, $6, $7) as given (position, commit_end, type, recorded_at, days, header, subtree)
            """,
            [
                Each(header => header.Position),
                Each(header => header.CommitEnd),
                Each(header => header.Type),
                Each(header => header.Time.Iso()),
                Each(header => DatabaseLog.RangeOf(header.Days)),
                Each(HeaderFormat.Write),
                Each(header => edge.Add(HeaderFormat.Write(header))),
            ],
            cancellation
        );
        if (
            events
                .SelectMany(recorded => recorded.Subjects, (recorded, subject) => (subject, recorded.Header.Position))
                .ToArray()
            is [_, ..] subjects
        )
            await Connection.ExecuteAsync(
                "insert into ledger.subjects (subject, position) select * from unnest($1, $2)",
                [Array.ConvertAll(subjects, pair => pair.subject), Array.ConvertAll(subjects, pair => pair.Position)],
                cancellation
            );
        Head = new(headers[^1].Position, headers[^1].Time);
        Appended.UnionWith(Each(header => (header.Type, header.Days)));

        T[] Each<T>(Converter<Header, T> part) => Array.ConvertAll(headers, part);
    }
}

using Ledger.Evidence.EventFormats;
using Ledger.Store.Connections;
using Ledger.Store.Log;
using Npgsql;

namespace Ledger.Store;

/// <summary>
/// A request that its client may send again under the same key. The key is recorded with the events, so that a crash before
/// the answer cannot make a retry act twice. It is kept for 7 days.
/// </summary>
/// <param name="hash">It tells the request from any other under the same key.</param>
public sealed class KeyedRequest(NpgsqlDataSource source, string user, string key, Digest hash) : ICommitObserver
{
    private bool _isRecorded;

    /// <summary>What was kept of the first request under this key, once <see cref="LookUpAsync"/> has found it.</summary>
    public EarlierRequest? Earlier { get; private set; }

    public async Task<EarlierRequest?> LookUpAsync(CancellationToken cancellation) =>
        Earlier = await source
            .RowsAsync(
                "select request, position, content_type, answer from ledger.service_requests where user_name = $1 and key = $2",
                [user, key],
                row => new EarlierRequest(
                    row.GetString(0) == hash.Hex,
                    row.GetInt64(1),
                    row.IsDBNull(2) ? null : row.GetString(2),
                    row.IsDBNull(3) ? null : row.GetFieldValue<byte[]>(3)
                ),
                cancellation
            )
            .SingleOrDefaultAsync(cancellation);

    /// <exception cref="ConflictException">Another request has recorded the key meanwhile.</exception>
    public async Task BeforeAsync(Commit commit, CancellationToken cancellation)
    {
        // A ledger's first signature records its key first, which is not yet the action. A change that has to wait needs no
        // key: sent again, it finds its own request, and gets the same answer with the same status.
        string[] keyless = [EventFormat.Of<KeyRegistered>().Type, EventFormat.Of<ChangeRequested>().Type];
        if (_isRecorded || commit.Appended.All(recorded => keyless.Contains(recorded.Type)))
            return;
        try
        {
            await commit.Connection.ExecuteAsync(
                "delete from ledger.service_requests where made_at < now() - interval '7 days'",
                [],
                cancellation
            );
            await commit.Connection.ExecuteAsync(
                "insert into ledger.service_requests (user_name, key, request, position) values ($1, $2, $3, $4)",
                [user, key, hash.Hex, commit.Head.Position],
                cancellation
            );
            _isRecorded = true;
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            throw new ConflictException(new RequestKeyWasUsedMeanwhile());
        }
    }

    /// <param name="answer">An empty answer is not kept.</param>
    public async Task KeepAnswerAsync(long position, string contentType, byte[] answer)
    {
        await using var connection = await source.OpenConnectionAsync();
        await connection.ExecuteAsync(
            """
            insert into ledger.service_requests (user_name, key, request, position, content_type, answer) values ($1, $2, $3, $4, $5, nullif($6, ''::bytea))
            on conflict (user_name, key) do update set content_type = excluded.content_type, answer = excluded.answer
            where service_requests.answer is null and service_requests.request = excluded.request and $7
            """,
            [user, key, hash.Hex, position, contentType, answer, _isRecorded],
            CancellationToken.None
        );
    }
}

/// <param name="Answer">There is none if it was lost in a crash, or held a secret.</param>
public sealed record EarlierRequest(bool IsSame, long Position, string? ContentType, byte[]? Answer);

public sealed record RequestKeyWasUsedMeanwhile : Message;

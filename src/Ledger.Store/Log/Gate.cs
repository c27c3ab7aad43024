using System.Data;
using Ledger.Store.Connections;
using Npgsql;

namespace Ledger.Store.Log;

/// <summary>
/// The one way into the log. A writer begins a transaction, takes the lock, and only then learns its positions and its
/// time, so positions have no gaps and are in order of commit. Marten's own sequence and timestamps promise neither.
/// </summary>
/// <param name="turn">Writers of one process queue here, so that they do not each hold a connection while they wait.</param>
public sealed class Gate(LogConnection log, SemaphoreSlim turn, IReadOnlyList<ICommitObserver> observers)
{
    private const string LockKey = "8391172800735339620";

    /// <summary>A database that is set to commit lazily could lose an acknowledged write, so a writer never does.</summary>
    internal const string TakeLock = $"""
        select pg_advisory_xact_lock({LockKey}),
            case when current_setting('synchronous_commit') = 'off' then set_config('synchronous_commit', 'on', true) end
        """;

    internal const string AwaitWriter = $"select pg_advisory_xact_lock_shared({LockKey})";

    /// <summary>
    /// Runs <paramref name="write"/> while no one else can record anything, then commits what it appended. All or nothing.
    /// </summary>
    public async Task<T> PassAsync<T>(Func<Commit, Task<T>> write, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            await using var connection = await log.Source.OpenConnectionAsync(cancellation);
            try
            {
                return await WriteAsync(connection, write, cancellation);
            }
            catch (Exception fault) when (connection.IsLost() && !NamesItsCause(fault))
            {
                throw Sql.Lost(fault);
            }
        }
        finally
        {
            turn.Release();
        }
    }

    // On a broken connection, the libraries can also fail with what looks like a fault of the program.
    private static bool NamesItsCause(Exception fault) =>
        fault
            is LedgerException
                or DamageException
                or EnvironmentException
                or NpgsqlException
                or IOException
                or OperationCanceledException
        || (fault.InnerException is { } cause && NamesItsCause(cause));

    private async Task<T> WriteAsync<T>(
        NpgsqlConnection connection,
        Func<Commit, Task<T>> write,
        CancellationToken cancellation
    )
    {
        await using var transaction = await connection.BeginTransactionAsync(
            IsolationLevel.ReadCommitted,
            cancellation
        );
        await connection.ExecuteAsync(TakeLock, [], cancellation);
        var head = await DatabaseLog.HeadAsync(connection, cancellation);
        var commit = new Commit(log, transaction, head, cancellation);
        var result = await write(commit);
        var told = commit.Appended.Count == 0 ? [] : observers;
        foreach (var observer in told)
            await observer.BeforeAsync(commit, cancellation);
        cancellation.ThrowIfCancellationRequested();
        await transaction.CommitAsync(CancellationToken.None);
        foreach (var observer in told)
            await observer.AfterAsync();
        return result;
    }
}

/// <summary>Joins each transaction that records events, as an outbox does.</summary>
public interface ICommitObserver
{
    /// <summary>Inside the transaction, after its events.</summary>
    Task BeforeAsync(Commit commit, CancellationToken cancellation);

    Task AfterAsync() => Task.CompletedTask;
}

using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Ledger.Domain.Rules;
using Ledger.Evidence.Log;
using Ledger.Store.Connections;
using Ledger.Store.Log;
using Ledger.Store.Mapping;
using Ledger.Store.Projections;
using Ledger.Store.Schema;
using Marten;
using Npgsql;

namespace Ledger.Store;

/// <summary>An open ledger in a PostgreSQL database.</summary>
public sealed class LedgerDatabase : IAsyncDisposable
{
    private const int MostRemembered = 64;

    private readonly LogConnection _connection;
    private readonly SemaphoreSlim _turn;
    private readonly ConcurrentDictionary<object, object> _remembered;
    private readonly StrongBox<Snapshot?> _latest;
    private ConnectionPool? _ownPool;

    private LedgerDatabase(
        LogConnection connection,
        LedgerDatabase? original = null,
        params ICommitObserver[] observers
    )
    {
        _connection = connection;
        _turn = original?._turn ?? new(1);
        _latest = original?._latest ?? new();
        _remembered = original?._remembered ?? [];
        Gate = new(connection, _turn, observers);
    }

    public NpgsqlDataSource Source => _connection.Source;

    public DatabaseLog Log => _connection.Reader;

    public RuleBook RuleBook => _connection.RuleBook;

    public Gate Gate { get; }

    public IDocumentStore Store => _connection.Store.Value;

    /// <summary>Tells whether opening made the ledger.</summary>
    public bool IsNew { get; private set; }

    /// <summary>Opens a ledger, and migrates its database if that is needed. It records no event.</summary>
    /// <param name="wantsRegister">A new ledger notes whether it is to start with the European register.</param>
    /// <param name="keptPool">It is used, and left open, if it leads to this database.</param>
    public static async Task<LedgerDatabase> OpenAsync(
        string connection,
        RuleBook ruleBook,
        bool wantsRegister,
        ConnectionPool? keptPool,
        CancellationToken cancellation
    )
    {
        var pool = keptPool?.Connection == connection ? keptPool : new(connection);
        var ledger = new LedgerDatabase(new(pool.Source, pool.Store, ruleBook))
        {
            _ownPool = pool == keptPool ? null : pool,
        };
        try
        {
            ledger.IsNew = await Migrations.ApplyAsync(pool.Source, wantsRegister, cancellation);
            return ledger;
        }
        catch
        {
            await ledger.DisposeAsync();
            throw;
        }
    }

    /// <summary>Tells how the log is to start, or gives nothing once it has an event.</summary>
    public Task<LedgerOrigin?> PendingOriginAsync(CancellationToken cancellation) =>
        Source
            .RowsAsync(
                $"select wants_register from ledger.origin where not exists (select from ledger.mt_streams where id = '{StoredNames.Stream}')",
                [],
                row => new LedgerOrigin(row.GetBoolean(0)),
                cancellation
            )
            .FirstOrDefaultAsync(cancellation)
            .AsTask();

    /// <summary>Gives a database role the least that a node needs.</summary>
    public Task GrantAsync(string role, CancellationToken cancellation) => Grants.GiveAsync(role, Source, cancellation);

    /// <summary>Starts Marten on another thread, for a command that will need it after reading its files or events.</summary>
    public void WarmUp() => _ = Task.Run(() => Store);

    /// <summary>Gives the ledger as it stood at an event number or a time. Without one, it gives the ledger as it stands.</summary>
    public async Task<Snapshot> AsOfAsync(AsOf? asOf = null, CancellationToken cancellation = default)
    {
        var at = await Log.ResolveAsync(asOf, cancellation);
        if (_latest.Value is { } known && known.Position >= at.Position)
            return known.Earlier(at, cancellation);
        return _latest.Value = await Snapshot.OfAsync(Log, RuleBook, at, cancellation);
    }

    /// <inheritdoc cref="RunProjection.LoadAsync"/>
    public Task<Dictionary<long, T>> DocumentsAsync<T>(
        IReadOnlyCollection<long> positions,
        CancellationToken cancellation
    )
        where T : class, IRunDocument => RunProjection.LoadAsync<T>(Source, positions, cancellation);

    public Task<OpenItem[]> OpenItemsAsync(Snapshot snapshot) => OpenItemsProjection.LoadAsync(Source, snapshot);

    /// <summary>Gives the same ledger, with observers of what is recorded through it. Only the original is disposed of.</summary>
    public LedgerDatabase Observed(params ICommitObserver[] observers) => new(_connection, this, observers);

    /// <summary>Keeps an answer for the pages that will ask again. Its key must name a position, since only the past is final.</summary>
    public async Task<T> RememberAsync<T>(object key, Func<Task<T>> answer)
        where T : notnull
    {
        if (_remembered.TryGetValue((typeof(T), key), out var known))
            return (T)known;
        var fresh = await answer();
        if (_remembered.Count >= MostRemembered)
            _remembered.Clear();
        _remembered[(typeof(T), key)] = fresh;
        return fresh;
    }

    public async ValueTask DisposeAsync()
    {
        _turn.Dispose();
        if (_ownPool is not null)
            await _ownPool.DisposeAsync();
    }
}

public sealed record LedgerOrigin(bool WantsRegister);

using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Ledger.Formats.Europe;
using Ledger.Store.Importing;
using Ledger.Store.Schema;
using Marten;
using Npgsql;

namespace Ledger.Store;

/// <summary>An open ledger in a PostgreSQL database.</summary>
public sealed class LedgerDatabase : IAsyncDisposable
{
    private const int MostRemembered = 64;

    private readonly Lazy<DocumentStore> _store;
    private readonly SemaphoreSlim _turn;
    private readonly ConcurrentDictionary<object, object> _remembered;
    private readonly StrongBox<Snapshot?> _latest;

    private LedgerDatabase(NpgsqlDataSource source, LedgerDatabase? original = null, params ICommitObserver[] observers)
    {
        _store = original?._store ?? new(() => DocumentStore.For(options => MartenSetup.Configure(options, source)));
        (_turn, _latest, _remembered) = (
            original?._turn ?? new(1),
            original?._latest ?? new(),
            original?._remembered ?? []
        );
        (Source, Log, Gate) = (source, new(source), new(this, _turn, observers));
    }

    public NpgsqlDataSource Source { get; }

    public DatabaseLog Log { get; }

    public Gate Gate { get; }

    /// <summary>Started at first use, since commands that only read do without it.</summary>
    public IDocumentStore Store => _store.Value;

    /// <summary>Whether opening made the ledger.</summary>
    public bool IsNew { get; private set; }

    /// <summary>Migrates the database if need be. A new ledger starts with the European register, unless it is to be empty.</summary>
    /// <param name="founder">Who records the register.</param>
    public static async Task<LedgerDatabase> OpenAsync(
        string connection,
        Actor founder,
        bool empty = false,
        CancellationToken cancellation = default
    )
    {
        var ledger = new LedgerDatabase(NpgsqlDataSource.Create(ConnectionStrings.Parse(connection)));
        try
        {
            ledger.IsNew = await Migrations.ApplyAsync(ledger.Source, wantsRegister: !empty, cancellation);
            // Two commands may both get here, or one may die on the way. Importing the register twice changes nothing.
            if (
                await ledger.Source.ValueAsync<bool>(
                    "select wants_register and not exists (select from ledger.mt_streams where id = 'log') from ledger.origin",
                    [],
                    cancellation
                )
            )
                await ImportFilesHandler.HandleAsync(
                    new(EuropeanRegister.Files, EuropeanRegister.Reason),
                    ledger,
                    founder,
                    new(Cancellation: cancellation)
                );
            return ledger;
        }
        catch
        {
            await ledger.DisposeAsync();
            throw;
        }
    }

    /// <summary>Starts Marten on another thread, for a command that will need it after reading its files or events.</summary>
    public void WarmUp() => _ = Task.Run(() => Store);

    /// <summary>The ledger as it stood at a position or time; without one, as it stands.</summary>
    public async Task<Snapshot> AsOfAsync(AsOf? asOf = null, CancellationToken cancellation = default)
    {
        var at = await Log.ResolveAsync(asOf, cancellation);
        if (_latest.Value is { } known && known.Position >= at.Position)
            return known.Earlier(at, cancellation);
        return _latest.Value = await Snapshot.OfAsync(Log, at, cancellation);
    }

    /// <summary>The same ledger, with observers of what is recorded through it. Only the original is disposed of.</summary>
    public LedgerDatabase Observed(params ICommitObserver[] observers) => new(Source, this, observers);

    /// <summary>Keeps an answer for the pages that will ask again. Its key must name a position, since only the past is final.</summary>
    internal async Task<T> RememberAsync<T>(object key, Func<Task<T>> answer)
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
        if (_store.IsValueCreated)
            await _store.Value.DisposeAsync();
        _turn.Dispose();
        await Source.DisposeAsync();
    }
}

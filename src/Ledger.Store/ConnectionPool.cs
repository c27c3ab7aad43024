using Ledger.Store.Connections;
using Ledger.Store.Schema;
using Marten;
using Npgsql;

namespace Ledger.Store;

/// <summary>
/// The connections to one database, and Marten over them. They cost a short command more than its work does, so a process
/// that runs many commands can keep them. A pool remembers nothing that was read from the ledger.
/// </summary>
public sealed class ConnectionPool : IAsyncDisposable
{
    public ConnectionPool(string connection)
    {
        Connection = connection;
        Source = NpgsqlDataSource.Create(ConnectionStrings.Parse(connection));
        Store = new(() => DocumentStore.For(options => MartenSetup.Configure(options, Source)));
    }

    internal string Connection { get; }

    internal NpgsqlDataSource Source { get; }

    internal Lazy<DocumentStore> Store { get; }

    public async ValueTask DisposeAsync()
    {
        if (Store.IsValueCreated)
            await Store.Value.DisposeAsync();
        await Source.DisposeAsync();
    }
}

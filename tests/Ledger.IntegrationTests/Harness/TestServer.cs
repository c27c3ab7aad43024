using System.Runtime.Versioning;
using Ledger.Store.Postgres;
using Npgsql;

[assembly: AssemblyFixture<TestServer>]
[assembly: UnsupportedOSPlatform("windows")]

namespace Ledger.IntegrationTests.Harness;

/// <summary>One private PostgreSQL for all tests. Each gets a database of its own, since a log cannot be emptied.</summary>
public sealed class TestServer : IAsyncLifetime
{
    private static PrivateServer? _server;
    private static int _databases;

    public static string Folder { get; } = Directory.CreateTempSubdirectory("tso-ledger-tests-").FullName;

    public static async Task<string> NewDatabaseAsync(string options = "")
    {
        var name = $"test_{Interlocked.Increment(ref _databases)}";
        await ExecuteAsync(_server!.Connection, $"create database {name} {options}");
        return $"{_server.Connection};Database={name}";
    }

    public static async Task<object?> ExecuteAsync(string connection, string sql)
    {
        await using var open = new NpgsqlConnection($"{connection};Pooling=false");
        await open.OpenAsync();
        await using var command = new NpgsqlCommand(sql, open);
        return await command.ExecuteScalarAsync();
    }

    public async ValueTask InitializeAsync()
    {
        _server = await PrivateServer.UseAsync(Path.Combine(Folder, "server"), CancellationToken.None);
        // Syncing hundreds of databases takes minutes. The tests of crashes have servers of their own.
        await ExecuteAsync(_server.Connection, "alter system set fsync = off");
        await ExecuteAsync(_server.Connection, "select pg_reload_conf()");
    }

    public async ValueTask DisposeAsync()
    {
        if (_server is not null)
            await _server.DisposeAsync();
        Directory.Delete(Folder, recursive: true);
    }
}

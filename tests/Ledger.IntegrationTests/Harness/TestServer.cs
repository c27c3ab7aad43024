using System.Runtime.Versioning;
using Ledger.App.CommandLine;
using Ledger.Store.Postgres;
using Npgsql;
using Xunit.Sdk;
using Xunit.v3;

[assembly: AssemblyFixture<TestServer>]
[assembly: Parallelization(Mode = ParallelMode.All)]
[assembly: UnsupportedOSPlatform("windows")]

namespace Ledger.IntegrationTests.Harness;

/// <summary>One private PostgreSQL for all tests. Each gets a database of its own, since a log cannot be emptied.</summary>
public sealed class TestServer : IAsyncLifetime
{
    private const string Memory = "/dev/shm";
    private const long RoomNeededBytes = 3L << 30;
    private const string FoundedTemplate = "founded";

    // Syncing hundreds of databases takes minutes. The tests of crashes have servers of their own.
    private static readonly string[] Settings = ["fsync = off", "full_page_writes = off", "autovacuum = off"];

    private static PrivateServer? _server;
    private static NpgsqlDataSource? _administration;
    private static int _databases;

    /// <summary>The tests keep their files here. It is in memory where the machine has room, which spares the waits for a disk.</summary>
    public static string Folder { get; } = NewFolder();

    /// <summary>The option of <c>create database</c> that copies files, and does not go through the write-ahead log.</summary>
    public static string CopyStrategy { get; private set; } = "";

    private static string UnusedCluster => Path.Combine(Folder, "unused");

    /// <summary>Makes a database that has no ledger in it yet.</summary>
    public static async Task<string> NewDatabaseAsync(string options = "")
    {
        var name = $"test_{Interlocked.Increment(ref _databases)}";
        await AdministerAsync($"create database {name} {options} {CopyStrategy}");
        return $"{_server!.Connection};Database={name}";
    }

    /// <summary>Makes a copy of a ledger as it is after <c>init</c> by the user anna.</summary>
    public static Task<string> NewLedgerAsync() => NewDatabaseAsync($"template {FoundedTemplate}");

    public static Task DropAsync(string connection) =>
        AdministerAsync($"drop database {new NpgsqlConnectionStringBuilder(connection).Database} with (force)");

    /// <summary>Gives a new folder the files of a PostgreSQL that has no ledger yet, which is quicker than making them.</summary>
    public static Task CopyClusterAsync(string ledgerFolder) => Processes.CopyAsync(UnusedCluster, ledgerFolder);

    public static async Task<object?> ExecuteAsync(string connection, string sql)
    {
        await using var open = new NpgsqlConnection($"{connection};Pooling=false");
        await open.OpenAsync();
        await using var command = new NpgsqlCommand(sql, open);
        return await command.ExecuteScalarAsync();
    }

    public async ValueTask InitializeAsync()
    {
        await (await PrivateServer.UseAsync(UnusedCluster, CancellationToken.None)).DisposeAsync();

        // Each start of a server clears its buffers, and each database that is made or dropped has them searched.
        await File.AppendAllLinesAsync(
            Path.Combine(UnusedCluster, "postgres/data/postgresql.conf"),
            ["shared_buffers = 24MB"]
        );
        var folder = Path.Combine(Folder, "server");
        await CopyClusterAsync(folder);
        await File.AppendAllLinesAsync(
            Path.Combine(folder, "postgres/data/postgresql.conf"),
            // Each test may have several commands or nodes, and more tests run at once on more cores.
            [.. Settings, $"max_connections = {Math.Max(100, 50 * Environment.ProcessorCount)}"]
        );
        _server = await PrivateServer.UseAsync(folder, CancellationToken.None);
        _administration = NpgsqlDataSource.Create(_server.Connection);

        // Before version 15 there is no such option, and files are always copied.
        if (await ExecuteAsync(_server.Connection, "select current_setting('server_version_num')::int") is >= 150_000)
            CopyStrategy = "strategy file_copy";
        await FoundTemplateAsync(_server.Connection);
    }

    public async ValueTask DisposeAsync()
    {
        if (_administration is not null)
            await _administration.DisposeAsync();
        if (_server is not null)
            await _server.DisposeAsync();
        Directory.Delete(Folder, recursive: true);
    }

    // These connections are kept, since starting a server process costs as much as copying a database.
    private static async Task AdministerAsync(string sql)
    {
        await using var command = _administration!.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }

    private static async Task FoundTemplateAsync(string server)
    {
        await ExecuteAsync(server, $"create database {FoundedTemplate}");
        await using var error = new StringWriter();
        var status = await Cli.RunAsync(
            ["init", "--db", $"{server};Database={FoundedTemplate}", "--user", "anna"],
            new(Stream.Null, error, _ => null)
        );
        new Outcome((ExitStatus)status, "", error.ToString()).Expect(ExitStatus.Done);
    }

    private static string NewFolder()
    {
        var hasRoom = Directory.Exists(Memory) && new DriveInfo(Memory).AvailableFreeSpace >= RoomNeededBytes;
        return Directory
            .CreateDirectory(
                Path.Combine(hasRoom ? Memory : Path.GetTempPath(), $"tso-ledger-tests-{Guid.NewGuid():N}"),
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            )
            .FullName;
    }
}

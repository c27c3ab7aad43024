using System.Runtime.Versioning;
using Ledger.Store.Connections;
using Npgsql;

namespace Ledger.Store.Postgres;

/// <summary>
/// The use of the PostgreSQL in a ledger's folder. Each user holds a shared lock. Whoever comes first starts the server,
/// or adopts one that a killed command left running, and whoever leaves last stops it.
/// </summary>
[UnsupportedOSPlatform("windows")]
public sealed class PrivateServer : IAsyncDisposable
{
    private const int PollMilliseconds = 5;
    private const int StartAttempts = 20;
    private const int ProbeMilliseconds = 30_000;

    /// <summary>About five minutes, since a server may have to recover from a crash.</summary>
    private const int MostPolls = 60_000;

    private readonly Cluster _cluster;
    private readonly string _controlLock;
    private readonly string _useLock;
    private FileStream? _use;
    private string _socket = "";

    private PrivateServer(string folder) =>
        (_cluster, _controlLock, _useLock) = (
            new(folder),
            Path.Combine(folder, "control.lock"),
            Path.Combine(folder, "use.lock")
        );

    /// <summary>Root's is one that the account <c>postgres</c> can reach.</summary>
    public static string DefaultFolder => Environment.IsPrivilegedProcess ? "/var/lib/tso-ledger" : UserFolders.Data;

    public string Connection => ConnectionTo(_socket);

    /// <summary>Makes the folder and its database if they are not there.</summary>
    public static async Task<PrivateServer> UseAsync(string folder, CancellationToken cancellation)
    {
        var server = new PrivateServer(Directory.CreateDirectory(folder).FullName);
        await using var control = await FileLock.ExclusiveAsync(server._controlLock, cancellation);
        if (!server._cluster.Exists)
            await server._cluster.CreateAsync();
        server._socket = await server.AdoptAsync() ?? await server.StartAsync();
        server._use = FileLock.Shared(server._useLock);
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        if (_use is null)
            return;
        await using var control = await FileLock.ExclusiveAsync(_controlLock, CancellationToken.None);
        await _use.DisposeAsync();
        _use = null;
        await using var alone = FileLock.TryExclusive(_useLock);
        if (alone is null || PidFile.Read(_cluster.Data) is not { } running || !running.IsAlive())
            return;
        await _cluster.StopAsync();
        await WaitAsync("stop", () => !running.IsAlive());
        RemoveSocket(running);
    }

    private static string ConnectionTo(string socket) =>
        $"Host={socket};Port=5432;Username={Cluster.Role};Database=postgres";

    private static void RemoveSocket(PidFile server)
    {
        if (
            server.Socket is { } socket
            && socket.StartsWith(Cluster.SocketPrefix, StringComparison.Ordinal)
            && socket[Cluster.SocketPrefix.Length..].All(char.IsAsciiHexDigit)
        )
            Cluster.TryDelete(socket);
    }

    /// <returns>The socket of a server that runs on these very files, if there is one.</returns>
    private async Task<string?> AdoptAsync()
    {
        if (PidFile.Read(_cluster.Data) is not { } found)
            return null;
        if (!found.IsAlive())
        {
            RemoveSocket(found);
        }
        else if (found.Status == "ready" && !Directory.Exists(found.Socket))
        {
            // Either its socket was cleared away, or the number now belongs to another PostgreSQL. Starting tells which.
        }
        else
        {
            await WaitAsync("finish starting or stopping", () =>
                PidFile.Read(_cluster.Data) is null or { Status: "ready" } || !found.IsAlive()
            );
            if (
                PidFile.Read(_cluster.Data) is { Socket: { } socket }
                && found.IsAlive()
                && await ServesTheseFilesAsync(socket)
            )
                return socket;
        }
        // PostgreSQL still refuses to start while any process of an earlier server uses the files.
        File.Delete(PidFile.PathIn(_cluster.Data));
        return null;
    }

    // A folder that was copied while in use has the pid file of the original's server.
    private async Task<bool> ServesTheseFilesAsync(string socket)
    {
        var name = $"probe-{Guid.NewGuid():N}";
        var probe = Directory.CreateDirectory(Path.Combine(_cluster.Data, name));
        try
        {
            for (var poll = 0; ; poll++)
            {
                try
                {
                    using var patience = new CancellationTokenSource(ProbeMilliseconds);
                    // One question is not worth asking the server for its list of types.
                    await using var source = new NpgsqlDataSourceBuilder(
                        ConnectionStrings.Parse(ConnectionTo(socket)).ConnectionString
                    )
                        .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
                        .Build();
                    return await source.ValueAsync<bool>(
                        "select (pg_stat_file($1, true)).isdir is true",
                        [name],
                        patience.Token
                    );
                }
                catch (PostgresException fault)
                    when (fault.SqlState == PostgresErrorCodes.CannotConnectNow && poll < MostPolls)
                {
                    await Task.Delay(PollMilliseconds);
                }
                catch (NpgsqlException fault) when (fault is not PostgresException)
                {
                    return false;
                }
                catch (OperationCanceledException)
                {
                    throw new EnvironmentException($"The ledger's PostgreSQL in {_cluster.Data} does not answer.");
                }
            }
        }
        finally
        {
            probe.Delete();
        }
    }

    private async Task<string> StartAsync()
    {
        for (var attempt = 1; ; attempt++)
        {
            var socket = await _cluster.StartAsync();
            await WaitAsync("start", () => IsReady() || HasFailed());
            if (IsReady())
                return socket;
            Cluster.TryDelete(socket);

            // The processes of a killed server take a moment to notice, and to let go of its memory.
            var log = _cluster.LogTail();
            if (attempt == StartAttempts || !log.Exists(line => line.Contains("shared memory block")))
                throw new EnvironmentException($"The ledger's PostgreSQL in {_cluster.Data} could not start.", log);
            await Task.Delay(250);
        }

        bool IsReady() => PidFile.Read(_cluster.Data) is { Status: "ready" } server && server.IsAlive();

        bool HasFailed() =>
            PidFile.Read(_cluster.Data) is { Pid: > 0 } server
                ? !server.IsAlive()
                : _cluster.LogTail().Count > 0 && PidFile.Read(_cluster.Data) is null;
    }

    private async Task WaitAsync(string purpose, Func<bool> isDone)
    {
        for (var poll = 0; !isDone(); poll++)
        {
            if (poll == MostPolls)
                throw new EnvironmentException(
                    $"The ledger's PostgreSQL in {_cluster.Data} did not {purpose} in time.",
                    _cluster.LogTail()
                );
            await Task.Delay(PollMilliseconds);
        }
    }
}

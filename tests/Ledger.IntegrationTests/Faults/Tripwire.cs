using System.Net.Sockets;
using Npgsql;

namespace Ledger.IntegrationTests.Faults;

/// <summary>
/// Relays a program's talk with PostgreSQL, and causes a fault right after a chosen message. A moment that is counted in
/// messages can be repeated, and never falls into the start of the process, where nothing is at stake.
/// </summary>
internal sealed class Tripwire : IAsyncDisposable
{
    private const string SocketName = ".s.PGSQL.5432";

    private readonly string _folder = Directory.CreateTempSubdirectory("tso-ledger-wire-").FullName;
    private readonly Socket _listener = NewSocket();
    private readonly CancellationTokenSource _cut = new();
    private readonly string _server;
    private readonly Task _accepting;
    private int _messages;

    public Tripwire(string connection)
    {
        var settings = new NpgsqlConnectionStringBuilder(connection);
        (_server, settings.Host) = (Path.Combine(settings.Host!, SocketName), _folder);
        Connection = settings.ConnectionString;
        _listener.Bind(new UnixDomainSocketEndPoint(Path.Combine(_folder, SocketName)));
        _listener.Listen();
        _accepting = AcceptAsync();
    }

    public string Connection { get; }

    /// <summary>After how many messages the fault comes, and what it is beyond the loss of every connection.</summary>
    public (int Message, Action Fault)? Trip { get; set; }

    public int Messages => _messages;

    /// <summary>The number of the last message that asked for a commit.</summary>
    public int LastCommit { get; private set; }

    public async ValueTask DisposeAsync()
    {
        await _cut.CancelAsync();
        await _accepting;
        _listener.Dispose();
        _cut.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    private static Socket NewSocket() => new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);

    private async Task AcceptAsync()
    {
        List<Task> relays = [];
        try
        {
            while (true)
                relays.Add(RelayAsync(await _listener.AcceptAsync(_cut.Token)));
        }
        catch (OperationCanceledException)
        {
            _listener.Close();
            await Task.WhenAll(relays).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task RelayAsync(Socket client)
    {
        using (client)
        {
            using var server = NewSocket();
            await server.ConnectAsync(new UnixDomainSocketEndPoint(_server));
            await Task.WhenAny(CopyAsync(client, server, isCounted: true), CopyAsync(server, client, isCounted: false));
        }
    }

    private async Task CopyAsync(Socket from, Socket to, bool isCounted)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReceiveAsync(buffer, _cut.Token) is > 0 and var count)
        {
            await to.SendAsync(buffer.AsMemory(0, count), _cut.Token);
            if (!isCounted)
                continue;
            var number = Interlocked.Increment(ref _messages);
            if (buffer.AsSpan(0, count).EndsWith("COMMIT\0"u8))
                LastCommit = number;
            if (Trip is var (message, fault) && number == message)
            {
                fault();
                await _cut.CancelAsync();
            }
        }
    }
}

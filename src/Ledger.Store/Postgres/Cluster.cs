using System.Diagnostics;
using System.Runtime.Versioning;
using System.Security.Cryptography;

namespace Ledger.Store.Postgres;

/// <summary>PostgreSQL's files in a ledger's folder, and the programs that make, start and stop them.</summary>
[UnsupportedOSPlatform("windows")]
internal sealed class Cluster(string ledgerFolder)
{
    public const string Role = "ledger";
    public const string SocketPrefix = "/tmp/tso-ledger-socket-";

    private const string RootsAccount = "postgres";
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private readonly string _home = Path.Combine(ledgerFolder, "postgres");

    public string Data => Path.Combine(_home, "data");

    public bool Exists => File.Exists(Path.Combine(Data, "PG_VERSION"));

    private string LogFile => Path.Combine(_home, "server.log");

    private Binaries Programs =>
        field ??= Binaries.Find(Exists ? int.Parse(File.ReadAllText(Path.Combine(Data, "PG_VERSION"))) : null);

    /// <summary>Makes the files under another name first, so that a crash never leaves half a database.</summary>
    public async Task CreateAsync()
    {
        var initdb = Programs["initdb"];
        await MakePrivateFolderAsync(_home);
        foreach (var abandoned in Directory.EnumerateDirectories(_home, "new-*"))
            TryDelete(abandoned);
        var name = $"new-{RandomNumberGenerator.GetHexString(8, lowercase: true)}";
        await RunAsync("create its database", initdb, home =>
            ["-D", $"{home}/{name}", "-U", Role, "--auth=trust", "--encoding=UTF8", "--locale=C", "--data-checksums"]
        );
        Directory.Move(Path.Combine(_home, name), Data);
    }

    /// <summary>Starts a server that listens only on a socket in a new folder, which no one else may enter.</summary>
    /// <returns>That folder. It is under /tmp because a socket's path holds about 100 characters.</returns>
    public async Task<string> StartAsync()
    {
        var pgCtl = Programs["pg_ctl"];
        var socket = SocketPrefix + RandomNumberGenerator.GetHexString(24, lowercase: true);
        await MakePrivateFolderAsync(socket);
        File.Delete(LogFile);
        try
        {
            // pg_ctl looks for a started server only ten times a second, so the caller does the waiting.
            var settings =
                $"-c listen_addresses='' -c unix_socket_directories={socket} -c port=5432 -c max_wal_size=2GB -c jit=off";
            await RunAsync("start", pgCtl, home =>
                ["start", "--no-wait", "--silent", "-D", $"{home}/data", "-l", $"{home}/server.log", "-o", settings]
            );
            return socket;
        }
        catch
        {
            TryDelete(socket);
            throw;
        }
    }

    public Task StopAsync() =>
        RunAsync("stop", Programs["pg_ctl"], home =>
            ["stop", "--no-wait", "--silent", "--mode=fast", "-D", $"{home}/data"]
        );

    /// <summary>The last lines that the server wrote.</summary>
    public List<string> LogTail() => File.Exists(LogFile) ? [.. File.ReadLines(LogFile).TakeLast(6)] : [];

    public static void TryDelete(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // It is only litter.
        }
    }

    private static async Task MakePrivateFolderAsync(string folder)
    {
        Directory.CreateDirectory(folder, OwnerOnly);
        if (Environment.IsPrivilegedProcess && await ExecuteAsync("chown", [RootsAccount, folder]) is { } complaint)
            throw new EnvironmentException(
                $"PostgreSQL does not run as root, and {folder} could not be given to the account '{RootsAccount}'.",
                [complaint]
            );
    }

    /// <summary>
    /// Root runs PostgreSQL as <c>postgres</c>. Where that account cannot reach the folder, as under /root, it is handed
    /// the folder already open, which widens no permission.
    /// </summary>
    private async Task RunAsync(string purpose, string program, Func<string, string[]> arguments)
    {
        var complaint =
            !Environment.IsPrivilegedProcess ? await ExecuteAsync(program, arguments(_home))
            : await ExecuteAsync("test", ["-w", _home], RootsAccount) is null
                ? await ExecuteAsync(program, arguments(_home), RootsAccount)
            : OperatingSystem.IsLinux()
                ? await ExecuteAsync(
                    "sh",
                    [
                        "-c",
                        $"exec 9<\"$0\" && exec setpriv --reuid={RootsAccount} --regid={RootsAccount} --init-groups \"$@\"",
                        _home,
                        program,
                        .. arguments("/proc/self/fd/9"),
                    ]
                )
            : $"The account '{RootsAccount}' cannot reach that folder.";
        if (complaint is not null)
            throw new EnvironmentException(
                $"The ledger's PostgreSQL in {_home} could not {purpose}.",
                complaint.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            );
    }

    /// <returns>What the program said, if it failed.</returns>
    private static async Task<string?> ExecuteAsync(string program, string[] arguments, string? account = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = "/",
            UserName = account,
        };
        foreach (
            var name in start.Environment.Keys.Where(name => name.StartsWith("PG", StringComparison.Ordinal)).ToList()
        )
            start.Environment.Remove(name);
        start.Environment["LC_ALL"] = "C";
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? null
            : await errors is { Length: > 0 } said ? said
            : await output;
    }
}

using System.Diagnostics;
using System.Text;

namespace Ledger.ServiceTests.Harness;

/// <summary><c>tso-ledger serve</c> as a process of its own, on a free port of this machine.</summary>
public sealed class Node : IAsyncDisposable
{
    private readonly Process _process;
    private Task<string> _log = Task.FromResult("");

    private Node(Process process) => _process = process;

    public string Url { get; private set; } = "";

    /// <summary>The one-time sign-in link.</summary>
    public string Link { get; private set; } = "";

    public static async Task<Node> StartAsync(
        string connection,
        string key,
        string[]? options = null,
        params (string Name, string Value)[] variables
    )
    {
        var node = new Node(
            Processes.Start(
                "dotnet",
                [
                    Processes.Dll,
                    "serve",
                    "--urls",
                    "http://127.0.0.1:0",
                    "--db",
                    connection,
                    "--key",
                    key,
                    "--user",
                    "local",
                    .. options ?? [],
                ],
                start =>
                {
                    foreach (var (name, value) in variables)
                        start.Environment[name] = value;
                }
            )
        );
        var said = new StringBuilder();
        while (await node._process.StandardError.ReadLineAsync() is { } line)
        {
            said.AppendLine(line);
            if (!line.StartsWith("Sign in once", StringComparison.Ordinal))
                continue;
            node.Link = line.Split(' ')[^1];
            node.Url = new Uri(node.Link).GetLeftPart(UriPartial.Authority);
            node._log = node._process.StandardError.ReadToEndAsync();
            return node;
        }
        throw new InvalidOperationException($"The node did not start:\n{said}");
    }

    public HttpClient Client(string token) =>
        new() { BaseAddress = new(Url), DefaultRequestHeaders = { Authorization = new("Bearer", token) } };

    /// <summary>Asks it to stop, as a service manager does.</summary>
    public async Task<(int Status, string Log)> StopAsync()
    {
        await Processes.Start("sh", ["-c", $"kill -TERM {_process.Id}"]).FinishAsync();
        await _process.WaitForExitAsync();
        return (_process.ExitCode, await _log);
    }

    public async Task KillAsync()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        _process.Dispose();
    }
}

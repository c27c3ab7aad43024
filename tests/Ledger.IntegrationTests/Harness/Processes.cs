using System.Diagnostics;
using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests.Harness;

/// <summary>tso-ledger as a process of its own.</summary>
public static class Processes
{
    public static string Dll { get; } = Path.Combine(AppContext.BaseDirectory, "tso-ledger.dll");

    public static Process Start(string program, IEnumerable<string> args, Action<ProcessStartInfo>? configure = null)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        foreach (var name in new[] { "LEDGER_DIR", "LEDGER_DB", "LEDGER_USER", "LEDGER_KEY" })
            start.Environment.Remove(name);
        start.Environment["XDG_CACHE_HOME"] = Checkout.PathOf(".artifacts/test-cache");
        configure?.Invoke(start);
        return Process.Start(start)!;
    }

    public static async Task<Outcome> FinishAsync(this Process process)
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync();
            return new((ExitStatus)process.ExitCode, await output, await error);
        }
    }

    /// <summary>Copies a folder with its owners and permissions, which PostgreSQL insists on.</summary>
    public static async Task CopyAsync(string from, string to) =>
        (await Start("cp", ["-a", from, to]).FinishAsync()).Expect(ExitStatus.Done);

    public static Task<Outcome> LedgerAsync(params string[] args) => Start("dotnet", [Dll, .. args]).FinishAsync();
}

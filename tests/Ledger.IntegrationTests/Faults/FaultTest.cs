using System.Collections.Concurrent;
using System.Diagnostics;
using Ledger.App.CommandLine;
using Ledger.Store.Postgres;

namespace Ledger.IntegrationTests.Faults;

/// <summary>A write that is made to fail, on a PostgreSQL of the test's own, and what must hold afterwards.</summary>
public abstract class FaultTest : LedgerTest
{
    private const string Period = "2025-06";

    // Every test starts from a copy of one of two ledgers, in which three days are imported, or settled too.
    private static readonly ConcurrentDictionary<bool, Lazy<Task<string>>> Originals = [];

    /// <summary>How many seeded faults each test causes. <c>tools/faults</c> asks for more.</summary>
    public static int Rounds { get; } = int.Parse(Environment.GetEnvironmentVariable("LEDGER_FAULT_ROUNDS") ?? "2");

    protected static void KillServer(string ledger)
    {
        using var server = Process.GetProcessById(
            int.Parse(File.ReadLines(Path.Combine(ledger, "postgres/data/postmaster.pid")).First())
        );
        server.Kill(entireProcessTree: true);
    }

    /// <summary>Makes a private ledger in a new folder, in which <paramref name="verb"/> has work to do.</summary>
    /// <returns>The command that does that work.</returns>
    protected async Task<string[]> PrepareAsync(string verb, string folder)
    {
        if (verb == "init")
        {
            await TestServer.CopyClusterAsync(folder);
            return [verb];
        }
        var isSettled = verb != "settle";
        var original = await Originals.GetOrAdd(isSettled, _ => new(() => MakeOriginalAsync(isSettled))).Value;
        await Processes.CopyAsync(original, folder);
        return verb switch
        {
            // With an event for each of 600 days, the import is written in several batches.
            "import" =>
            [
                verb,
                .. RandomMarket.TablesOf(Market(1).Correction().New).Select(Write),
                Write(
                    $"{PriceHeader}day-ahead,PT,2026-01-01T00:00Z,2026-11-01T00:00Z,50\nday-ahead,ES,2026-01-01T00:00Z,2026-11-01T00:00Z,60"
                ),
                "--reason",
                "Republished",
            ],
            "rebuild" => [verb],
            _ => [verb, Period],
        };
    }

    /// <summary>The log without its times, and what the projections show.</summary>
    protected async Task<(List<string> Log, List<string> Figures)> StateAsync() =>
        (
            (await RowsAsync("log")).Pick("position,commit_end,type,days,reason"),
            [
                .. await PositionsAsync(Period),
                .. (await RowsAsync("statements", Period)).Pick("number,party,amount_eur"),
            ]
        );

    /// <summary>What was acknowledged is there, no commit is there in part, a retry does the rest, and all verifies.</summary>
    /// <param name="whole">The state after the same command without a fault.</param>
    /// <param name="connection">The ledger's database, if its server stays up meanwhile.</param>
    protected async Task AssertRecoversAsync(
        string[] command,
        Outcome faulted,
        (List<string> Log, List<string> Figures) whole,
        string? connection = null
    )
    {
        await KeepConnectionsAsync(connection);
        TestContext.Current.TestOutputHelper!.Write(faulted.Error);
        Assert.DoesNotContain("fault of the program", faulted.Error);
        var log = (await StateAsync()).Log;
        Assert.Equal(faulted.Status == ExitStatus.Done ? whole.Log : whole.Log.Take(log.Count), log);
        Assert.StartsWith($"{log.Count},{log.Count},", log[^1]);
        await RunAsync("verify");

        await RunAsync(command);
        var retried = await StateAsync();
        Assert.Equal(whole.Log, retried.Log);
        Assert.Equal(whole.Figures, retried.Figures);
        await RunAsync("verify");
        await KeepConnectionsAsync(null);
    }

    private static RandomMarket Market(int day) => new(1, new LocalDate(2025, 6, day));

    private async Task<string> MakeOriginalAsync(bool isSettled)
    {
        var folder = Path.Combine(TestServer.Folder, isSettled ? "settled" : "imported");
        await TestServer.CopyClusterAsync(folder);
        await using var server = await PrivateServer.UseAsync(folder, Cancellation);
        foreach (var day in Enumerable.Range(1, 3))
            await RunAsync([
                "import",
                .. Market(day).Tables().Select(Write),
                "--reason",
                "Inputs",
                "--db",
                server.Connection,
            ]);
        if (isSettled)
            await RunAsync("settle", Period, "--db", server.Connection);
        return folder;
    }
}

using System.Diagnostics;
using Ledger.App.CommandLine;
using Ledger.Evidence.Log;
using Ledger.Store.Connections;
using Ledger.Store.Postgres;
using Npgsql;

namespace Ledger.IntegrationTests.Faults;

[Slow]
public sealed class CrashTests : FaultTest
{
    public enum Fault
    {
        ProgramKilled,
        ServerKilled,
        ConnectionCut,
    }

    public static MatrixTheoryData<string, Fault> Faults =>
        new(["init", "import", "settle", "issue", "rebuild"], Enum.GetValues<Fault>());

    private string Ledger => PathOf("ledger");

    [Theory, MemberData(nameof(Faults))]
    public async Task A_write_is_whole_or_absent_and_can_be_repeated(string verb, Fault fault)
    {
        var command = await PrepareAsync(verb, Ledger);
        var server = await PrivateServer.UseAsync(Ledger, Cancellation);
        try
        {
            await CopyAsync(server);
            var (_, messages, commit) = await WiredAsync(command, null);
            var (whole, random) = (await StateAsync(), new Random(messages));

            // First the worst moment: the commit is on its way, and no answer will come.
            foreach (var round in Enumerable.Range(0, Rounds))
            {
                var moment = round == 0 ? commit : random.Next(1, messages + 1);
                TestContext.Current.TestOutputHelper!.WriteLine($"After message {moment} of {messages}");
                await CopyAsync(server);
                var (outcome, _, _) = await WiredAsync(command, (moment, fault));
                if (fault != Fault.ProgramKilled)
                    Assert.Contains(outcome.Status, (ExitStatus[])[ExitStatus.Done, ExitStatus.Environment]);
                if (fault == Fault.ServerKilled)
                    server = await RestartAsync(server);
                await AssertRecoversAsync(command, outcome, whole, Connection);
            }
        }
        finally
        {
            await server.DisposeAsync();
        }
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_break_that_goes_unnoticed_at_first_is_reported_as_a_lost_connection(bool appends)
    {
        await using var ledger = await OpenAsync();
        var failure = await Assert.ThrowsAnyAsync<Exception>(() =>
            ledger.Gate.PassAsync(
                async commit =>
                {
                    await Assert.ThrowsAnyAsync<NpgsqlException>(() =>
                        commit.Connection.ExecuteAsync(
                            "select pg_terminate_backend(pg_backend_pid())",
                            [],
                            Cancellation
                        )
                    );
                    return appends
                        ? await commit.AppendAsync(
                            new("anna", "test"),
                            [PendingEvent.Of(new UserRevoked("ben", null), null)]
                        )
                        : 0;
                },
                Cancellation
            )
        );

        Assert.Contains(
            appends ? "The connection was lost" : "terminating connection",
            (failure as NpgsqlException ?? failure.InnerException as NpgsqlException)?.Message
        );
        await RunAsync("verify");
    }

    [Fact]
    public async Task An_acknowledged_write_outlives_a_server_that_is_set_to_commit_lazily()
    {
        await TestServer.CopyClusterAsync(Ledger);
        var server = await PrivateServer.UseAsync(Ledger, Cancellation);
        foreach (
            var sql in (string[])
                [
                    "create database tried",
                    "alter system set synchronous_commit = off",
                    "alter system set wal_writer_delay = '10s'",
                    "select pg_reload_conf()",
                ]
        )
            await TestServer.ExecuteAsync(server.Connection, sql);
        Connection = $"{server.Connection};Database=tried";
        await ImportAsync(BelgianPrice(80));
        KillServer(Ledger);

        await using var restarted = await RestartAsync(server);
        Assert.Equal(["80"], (await RowsAsync("inputs", Day)).Pick("value"));
    }

    [Fact]
    public async Task A_first_command_can_be_killed_while_it_makes_starts_or_stops_its_server()
    {
        Connection = "";
        string[] import = ["import", .. Exchange().Select(Write)];
        var clock = Stopwatch.StartNew();
        (await Processes.LedgerAsync([.. import, "--ledger", PrivateLedger = Ledger])).Expect(ExitStatus.Done);
        var (took, whole, random) = ((int)clock.ElapsedMilliseconds, await StateAsync(), new Random(1));

        foreach (var round in Enumerable.Range(0, Rounds))
        {
            Directory.Delete(Ledger, recursive: true);
            var program = Processes.Start("dotnet", [Processes.Dll, .. import, "--ledger", Ledger]);
            await Task.Delay(random.Next(took), Cancellation);
            program.Kill();
            await AssertRecoversAsync(import, await program.FinishAsync(), whole);
        }
    }

    private async Task<PrivateServer> RestartAsync(PrivateServer killed)
    {
        await killed.DisposeAsync();
        var server = await PrivateServer.UseAsync(Ledger, Cancellation);
        Connection = $"{server.Connection};Database=tried";
        return server;
    }

    private async Task CopyAsync(PrivateServer server)
    {
        await TestServer.ExecuteAsync(server.Connection, "drop database if exists tried with (force)");
        await TestServer.ExecuteAsync(
            server.Connection,
            $"create database tried template postgres {TestServer.CopyStrategy}"
        );
        // Until a checkpoint, a copied sequence counts on log records of its original, and a crash would set it back.
        await TestServer.ExecuteAsync(server.Connection, "checkpoint");
        Connection = $"{server.Connection};Database=tried";
    }

    private async Task<(Outcome Outcome, int Messages, int LastCommit)> WiredAsync(
        string[] command,
        (int Moment, Fault Fault)? trip
    )
    {
        await using var wire = new Tripwire(Connection);
        string[] wired = [.. command, "--db", wire.Connection, "--key", PathOf("signing.key")];
        if (trip is (var moment, Fault.ProgramKilled))
        {
            var program = Processes.Start("dotnet", [Processes.Dll, .. wired]);
            wire.Trip = (moment, program.Kill);
            return (await program.FinishAsync(), wire.Messages, wire.LastCommit);
        }
        if (trip is var (message, fault))
            wire.Trip = (message, fault == Fault.ServerKilled ? () => KillServer(Ledger) : () => { });
        return (await TryAsync(wired), wire.Messages, wire.LastCommit);
    }
}

using System.Diagnostics;
using Ledger.App.CommandLine;
using Ledger.Store.Postgres;
using static Ledger.IntegrationTests.Harness.Processes;

namespace Ledger.IntegrationTests;

/// <summary>Real processes on ledgers in folders. As root, those lie in a folder that the account postgres cannot enter.</summary>
[Slow]
public sealed class PrivateServerTests : LedgerTest
{
    private string Ledger =>
        Path.Combine(Folder, "a ledger's folder with a name that is too long for the path of a socket, by some way");

    private string PidFile => Path.Combine(Ledger, "postgres/data/postmaster.pid");

    [Fact]
    public async Task Commands_run_at_once_and_leave_no_server_behind()
    {
        var outcomes = await Task.WhenAll(
            Exchange().Select(table => LedgerAsync("import", Write(table), "--ledger", Ledger))
        );

        Assert.All(outcomes, outcome => outcome.Expect(ExitStatus.Done));
        Assert.Contains(
            "1,250.00",
            (await LedgerAsync("settle", Day, "--ledger", Ledger)).Expect(ExitStatus.Done).Output
        );
        Assert.False(File.Exists(PidFile));
    }

    [Fact]
    public async Task The_last_user_stops_the_server_and_a_copy_gets_its_own()
    {
        await using (var server = await PrivateServer.UseAsync(Ledger, Cancellation))
        {
            (await LedgerAsync("init", "--ledger", Ledger)).Expect(ExitStatus.Done);
            await TestServer.ExecuteAsync(server.Connection, "checkpoint");
            await Start("cp", ["-a", Ledger, $"{Folder}/copy"]).FinishAsync();
            (await LedgerAsync("import", Write(BelgianPrice(1)), "--ledger", $"{Folder}/copy")).Expect(ExitStatus.Done);

            Assert.Equal(
                6L,
                await TestServer.ExecuteAsync(server.Connection, "select max(position) from ledger.headers")
            );
            Assert.Equal("", await TestServer.ExecuteAsync(server.Connection, "show listen_addresses"));
        }
        Assert.False(File.Exists(PidFile));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task After_a_crash_the_next_command_goes_on(bool serverDiesToo)
    {
        (await LedgerAsync("import", Write(BelgianPrice(80)), "--ledger", Ledger)).Expect(ExitStatus.Done);
        // An import from an open pipe holds the ledger until it is killed.
        using var stuck = Start("dotnet", [Dll, "import", "/dev/stdin", "--ledger", Ledger], start =>
            start.RedirectStandardInput = true
        );
        while (!File.Exists(PidFile) || !(await File.ReadAllTextAsync(PidFile, Cancellation)).Contains("ready"))
            await Task.Delay(20, Cancellation);
        stuck.Kill();
        if (serverDiesToo)
            Process.GetProcessById(int.Parse(File.ReadLines(PidFile).First())).Kill();

        Assert.Equal(
            ["80"],
            (await LedgerAsync("inputs", Day, "--ledger", Ledger, "--format", "json"))
                .Expect(ExitStatus.Done)
                .Rows()
                .Pick("value")
        );
        Assert.False(File.Exists(PidFile));
    }

    [Fact]
    public async Task A_stale_pid_file_that_names_a_living_stranger_is_removed()
    {
        (await LedgerAsync("init", "--ledger", Ledger)).Expect(ExitStatus.Done);
        await File.WriteAllTextAsync(PidFile, $"{Environment.ProcessId}\n", Cancellation);

        (await LedgerAsync("status", "--ledger", Ledger)).Expect(ExitStatus.Done);
        Assert.False(File.Exists(PidFile));
    }

    [Fact]
    public async Task An_ordinary_user_has_a_ledger_in_the_default_folder()
    {
        var home = Directory.CreateTempSubdirectory("tso-ledger-home-").FullName;
        try
        {
            var account = Environment.IsPrivilegedProcess ? "nobody" : null;
            await Start("cp", ["-r", AppContext.BaseDirectory, $"{home}/program"]).FinishAsync();
            if (account is not null)
                await Start("chown", ["-R", account, home]).FinishAsync();

            var outcome = await Start("dotnet", [$"{home}/program/tso-ledger.dll", "log", "--format", "json"], start =>
                {
                    start.UserName = account;
                    (start.Environment["HOME"], start.Environment["XDG_DATA_HOME"]) = (home, $"{home}/data");
                })
                .FinishAsync();

            Assert.Equal(account ?? Environment.UserName, outcome.Expect(ExitStatus.Done).Rows()[0]["user"]);
            Assert.True(OperatingSystem.IsMacOS() || File.Exists($"{home}/data/tso-ledger/postgres/data/PG_VERSION"));
        }
        finally
        {
            Directory.Delete(home, recursive: true);
        }
    }

    [Fact]
    public async Task A_missing_PostgreSQL_is_named_with_the_command_that_installs_it()
    {
        var absent = await Start("dotnet", [Dll, "init", "--ledger", Ledger], start =>
                start.Environment["LEDGER_PG_BIN"] = Folder
            )
            .FinishAsync();
        Assert.Contains("Install it with: ", absent.Expect(ExitStatus.Environment).Error);

        Directory.CreateDirectory(Path.GetDirectoryName(PidFile)!);
        await File.WriteAllTextAsync(Path.Combine(Ledger, "postgres/data/PG_VERSION"), "99\n", Cancellation);
        Assert.Contains(
            "made by PostgreSQL 99",
            (await LedgerAsync("status", "--ledger", Ledger)).Expect(ExitStatus.Environment).Error
        );
    }
}

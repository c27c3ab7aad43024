using Ledger.App.CommandLine;
using Ledger.Store.Connections;
using Ledger.Store.Postgres;

namespace Ledger.IntegrationTests.Faults;

/// <summary>On a small file system in memory, which only root may mount.</summary>
public sealed class FullDiskTests : FaultTest
{
    private string Disk => PathOf("disk");

    private string Ballast => Path.Combine(Disk, "ballast");

    [Theory]
    [InlineData("init")]
    [InlineData("import")]
    [InlineData("settle")]
    [InlineData("issue")]
    [InlineData("rebuild")]
    public async Task When_the_ledgers_disk_fills_a_write_is_whole_or_absent(string verb)
    {
        await MountAsync();
        (Connection, PrivateLedger) = ("", Path.Combine(Disk, "ledger"));
        var command = await PrepareAsync(verb);
        Directory.CreateDirectory(PrivateLedger);
        await CopyAsync(PrivateLedger, PathOf("prepared"));
        var before = Free();
        await RunAsync(command);
        var (needed, whole, random) = (Math.Max(before - Free(), 0), await StateAsync(), new Random(1));

        foreach (var round in Enumerable.Range(0, Rounds))
        {
            Directory.Delete(PrivateLedger, recursive: true);
            await CopyAsync(PathOf("prepared"), PrivateLedger);
            // Now the disk fills under a running server, and now before it starts.
            await using var server = round % 2 == 0 ? await PrivateServer.UseAsync(PrivateLedger, Cancellation) : null;
            if (server is not null)
                await TestServer.ExecuteAsync(server.Connection, "select from pg_class");
            Fill(leaving: round < 2 ? 0 : random.NextInt64(needed + 1));
            TestContext.Current.TestOutputHelper!.WriteLine($"In round {round}, with {Free():N0} bytes free");
            var outcome = await TryAsync(command);
            Assert.True(outcome.Status is ExitStatus.Done or ExitStatus.Environment, outcome.Error);
            if (round == 0 && verb != "rebuild")
                Assert.Contains("No space left", outcome.Error);
            File.Delete(Ballast);
            await AssertRecoversAsync(command, outcome, whole);
        }
    }

    [Fact]
    public async Task A_full_temporary_folder_stops_an_import_before_it_records_anything()
    {
        await MountAsync();
        var position = await PositionAsync();
        Fill(leaving: 0);
        var outcome = await Processes
            .Start("dotnet", [Processes.Dll, "import", Write(BelgianPrice(80)), "--db", Connection], start =>
                start.Environment["TMPDIR"] = Disk
            )
            .FinishAsync();
        Assert.Contains("No space left", outcome.Expect(ExitStatus.Environment).Error);
        Assert.Equal(position, await PositionAsync());
    }

    [Fact]
    public async Task A_file_that_does_not_fit_leaves_the_one_before_it_as_it_was()
    {
        await MountAsync();
        await AuditedHistoryAsync();
        var pack = Path.Combine(Disk, "pack.zip");
        await RunAsync("export", Day, "--out", pack);
        Fill(leaving: 8 << 10);

        Assert.Contains(
            "No space left",
            (await TryAsync("export", Day, "--out", pack)).Expect(ExitStatus.Environment).Error
        );
        Assert.Equal([Ballast, pack], Directory.GetFiles(Disk).Order());
        await RunAsync("verify", pack);
    }

    public override async ValueTask DisposeAsync()
    {
        await Processes.Start("umount", ["--lazy", Disk]).FinishAsync();
        await base.DisposeAsync();
    }

    private static async Task CopyAsync(string from, string to) =>
        (await Processes.Start("cp", ["-a", from, to]).FinishAsync()).Expect(ExitStatus.Done);

    private async Task MountAsync()
    {
        Directory.CreateDirectory(Disk);
        var mounted = await Processes.Start("mount", ["-t", "tmpfs", "-o", "size=200m", "tmpfs", Disk]).FinishAsync();
        Assert.SkipUnless(mounted.Status == ExitStatus.Done, $"A small file system cannot be mounted: {mounted.Error}");
    }

    private long Free() => new DriveInfo(Disk).AvailableFreeSpace;

    private void Fill(long leaving) =>
        File.OpenHandle(Ballast, FileMode.CreateNew, FileAccess.Write, preallocationSize: Free() - leaving).Dispose();
}

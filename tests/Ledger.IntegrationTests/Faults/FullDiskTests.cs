using Ledger.App.CommandLine;
using Ledger.Store.Postgres;

namespace Ledger.IntegrationTests.Faults;

/// <summary>On a small file system in memory, which only root may mount.</summary>
[Slow]
public sealed class FullDiskTests : FaultTest
{
    /// <summary>So many rounds leave no room at all. The rounds that follow leave a part of what the command needs.</summary>
    private const int FullRounds = 2;

    private const long PageBytes = 8 << 10;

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
        // Without a prepared folder, init has to make the server's files on this disk too.
        var command = verb == "init" ? [verb] : await PrepareAsync(verb, PrivateLedger);
        Directory.CreateDirectory(PrivateLedger);
        await Processes.CopyAsync(PrivateLedger, PathOf("prepared"));
        var before = Free();
        await RunAsync(command);
        var (needed, whole, random) = (before - Free(), await StateAsync(), new Random(1));

        var failuresWithSomeRoom = 0;
        foreach (var round in Enumerable.Range(0, FullRounds + Rounds))
        {
            Directory.Delete(PrivateLedger, recursive: true);
            await Processes.CopyAsync(PathOf("prepared"), PrivateLedger);
            // Now the disk fills under a running server, and now before it starts.
            await using var server = round % 2 == 0 ? await PrivateServer.UseAsync(PrivateLedger, Cancellation) : null;
            if (server is not null)
                await TestServer.ExecuteAsync(server.Connection, "select from pg_class");
            Fill(leaving: RoomIn(round, needed, random));
            TestContext.Current.TestOutputHelper!.WriteLine(
                $"In round {round}, with {Free():N0} of {needed:N0} bytes free"
            );
            Assert.Equal(round >= FullRounds, Free() > 0);
            var outcome = await TryAsync(command);
            Assert.True(outcome.Status is ExitStatus.Done or ExitStatus.Environment, outcome.Error);
            if (round == 0 && verb != "rebuild")
                Assert.Contains("No space left", outcome.Error);
            if (round >= FullRounds && outcome.Status == ExitStatus.Environment)
                failuresWithSomeRoom++;
            File.Delete(Ballast);
            // The server is started once for all the commands that follow.
            await using var recovered = await PrivateServer.UseAsync(PrivateLedger, Cancellation);
            await AssertRecoversAsync(command, outcome, whole, recovered.Connection);
        }

        // The other commands need so few pages that a server's own files, which come and go, can make room for them.
        if (verb is "init" or "import")
            Assert.True(failuresWithSomeRoom > 0, "No write failed on a disk that was only partly full.");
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

    private static long RoomIn(int round, long needed, Random random) =>
        round switch
        {
            < FullRounds => 0,
            // The worst moment is late in the write, when its first batches have been sent.
            FullRounds => Math.Max(needed * 9 / 10, PageBytes),
            _ => Math.Max(random.NextInt64(Math.Max(needed, 0)), PageBytes),
        };

    private async Task MountAsync()
    {
        Directory.CreateDirectory(Disk);
        var mounted = await Processes.Start("mount", ["-t", "tmpfs", "-o", "size=100m", "tmpfs", Disk]).FinishAsync();
        Assert.SkipUnless(mounted.Status == ExitStatus.Done, $"A small file system cannot be mounted: {mounted.Error}");
    }

    private long Free() => new DriveInfo(Disk).AvailableFreeSpace;

    private void Fill(long leaving) =>
        File.OpenHandle(Ballast, FileMode.CreateNew, FileAccess.Write, preallocationSize: Free() - leaving).Dispose();
}

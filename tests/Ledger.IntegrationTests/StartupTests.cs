using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

[Slow]
public sealed class StartupTests : LedgerTest
{
    [Fact]
    public async Task A_command_gives_the_same_whatever_became_of_its_startup_profile()
    {
        await ImportAsync(Exchange());
        var expected = (await RunAsync("settle", Day, "--format", "csv")).Output;
        var profile = PathOf("cache/tso-ledger/positions");

        Assert.Equal(expected, await PositionsWithAsync(PathOf("cache")));
        Assert.Equal(expected, await PositionsWithAsync(PathOf("cache")));
        // With one core, the runtime keeps no profile.
        Assert.Equal(Environment.ProcessorCount > 1 ? [profile] : [], Directory.GetFiles(PathOf("cache/tso-ledger")));

        using (var file = File.OpenWrite(profile))
            file.SetLength(file.Length / 2 + 1);
        Assert.Equal(expected, await PositionsWithAsync(PathOf("cache")));
        Assert.Equal(expected, await PositionsWithAsync(Write("A file, where the cache's folder should be")));
    }

    private async Task<string> PositionsWithAsync(string cache) =>
        (
            await Processes
                .Start("dotnet", [Processes.Dll, "positions", Day, "--db", Connection, "--format", "csv"], start =>
                    start.Environment["XDG_CACHE_HOME"] = cache
                )
                .FinishAsync()
        )
            .Expect(ExitStatus.Done)
            .Output;
}

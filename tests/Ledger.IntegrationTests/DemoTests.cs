using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

[Slow]
public sealed class DemoTests : LedgerTest
{
    [Fact]
    public async Task The_demo_tells_its_story_in_one_screen_and_has_every_component()
    {
        await UseBlankDatabaseAsync();
        var story = (await RunAsync("demo")).Output;

        Assert.InRange(story.Count('\n'), 15, 24);
        Assert.All(story.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
        Assert.Contains("gives the first run again", story);
        Assert.Equal(
            ["adjustment-cost", "congestion-income", "energy", "fcp", "netting", "system-constraint", "unintended"],
            (await RowsAsync("recompute", Day, "--rules", "proposal")).Pick("component").Distinct().Order()
        );
    }

    [Fact]
    public async Task The_demo_keeps_out_of_a_ledger_with_real_inputs()
    {
        await ImportAsync(Exchange());
        var position = await PositionAsync();

        (await TryAsync("demo")).Expect(ExitStatus.Refused);

        Assert.Equal(position, await PositionAsync());
    }

    [Fact]
    public async Task A_sample_settles_across_midnight_and_a_clock_change()
    {
        await RunAsync("sample", $"{Folder}/sample", "--days", "2", "--start", "2025-10-25", "--seed", "5");
        Assert.All(Directory.GetFiles($"{Folder}/sample"), path =>
            Assert.StartsWith("synthetic-", Path.GetFileName(path))
        );

        await RunAsync("import", $"{Folder}/sample");

        Assert.Equal(0, (await RowsAsync("settle", "2025-10")).Sum("amount_eur"));
        Assert.Equal(["2025-10-25", "2025-10-26"], await DaysAsync("settled"));
    }
}

using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

public sealed class WorkedCases : LedgerTest
{
    private const string Period = "2020..2030";

    public static TheoryData<string> Names =>
        [
            .. Directory
                .GetDirectories(Checkout.PathOf("tests/cases"))
                .Select(folder => Path.GetFileName(folder))
                .Order(),
        ];

    [Theory, MemberData(nameof(Names))]
    public async Task A_case_gives_its_expected_result(string name)
    {
        var folder = Checkout.PathOf($"tests/cases/{name}");
        await RunAsync("import", $"{folder}/input", "--reason", "The case's terms");
        if (File.Exists($"{folder}/gaps.txt"))
        {
            var refusal = (await TryAsync("settle", Period)).Expect(ExitStatus.Gaps);
            Assert.All(File.ReadLines($"{folder}/gaps.txt"), gap => Assert.Contains(gap, refusal.Error));
            Assert.Empty(await PositionsAsync(Period));
            return;
        }

        var hasChecks = File.Exists($"{folder}/checks.txt");
        foreach (
            var step in hasChecks
                ? (await File.ReadAllTextAsync($"{folder}/checks.txt", Cancellation)).Split("\n\n")
                : []
        )
            await FollowAsync(step.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        if (hasChecks && !File.Exists($"{folder}/positions.csv"))
            return;

        Assert.Equal(Expected($"{folder}/positions.csv"), (await RowsAsync("settle", Period)).Pick(Totals));
        if (Directory.Exists($"{folder}/correction"))
        {
            await RunAsync("import", $"{folder}/correction", "--reason", "The case's correction");
            await RunAsync("settle", Period);
            Assert.Equal(Expected($"{folder}/adjustments.csv"), (await RowsAsync("adjustments", Period)).Pick(Totals));
        }
    }

    [Fact]
    public async Task The_real_Danish_day_is_settled_corrected_and_reconstructed()
    {
        const string Date = "2024-06-15";
        var folder = Published.PathOf("danish-day");
        await RunAsync("import", $"{folder}/input", "--reason", "Day-ahead prices in place of regulating prices");
        Assert.Equal(Expected($"{folder}/positions.csv"), (await RowsAsync("settle", Date)).Pick(Totals));
        var before = await PositionAsync();
        await RunAsync(
            "import",
            $"{Checkout.RealFiles}/energinet/Transmissionlines_DK1_2024-06-15.json",
            "--reason",
            "Final meter readings"
        );
        await RunAsync("settle", Date);

        for (var pass = 0; pass < 2; pass++)
        {
            Assert.Equal(Expected($"{folder}/adjustments.csv"), (await RowsAsync("adjustments", Date)).Pick(Totals));
            Assert.Equal(Expected($"{folder}/positions.csv"), await PositionsAsync(Date, "--as-of", before));
            Assert.Equal(
                Expected($"{folder}/positions.csv"),
                (await RowsAsync("recompute", Date, "--as-of", before)).Pick(Totals)
            );
            await RunAsync("rebuild");
        }
    }

    /// <summary>One command of a <c>checks.txt</c>, whose format is in the cases' README.</summary>
    private async Task FollowAsync(string[] step)
    {
        var lines = step.ToLookup(
            line => line is ['$' or '?' or '!', ' ', ..] ? line[0] : ' ',
            line => line is ['$' or '?' or '!', ' ', .. var text] ? text : line
        );
        var outcome = await TryAsync([.. lines['$'].Single().Split(' '), "--format", "json"]);
        outcome.Expect((ExitStatus)int.Parse(lines['?'].SingleOrDefault("0")));
        Assert.All(lines['!'], notice => Assert.Contains(notice, outcome.Error));
        if (lines[' '].ToList() is [var columns, .. var rows])
            Assert.Equal(string.Join('\n', rows), string.Join('\n', outcome.Rows().Pick(columns)));
    }

    private static IEnumerable<string> Expected(string path) => File.ReadLines(path).Skip(1);
}

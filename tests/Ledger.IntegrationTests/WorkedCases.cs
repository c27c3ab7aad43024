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

    public static TheoryData<string> NamesOfChangedCases =>
        [
            .. Names
                .Select(row => row.Data)
                .Where(name => Directory.Exists(Checkout.PathOf($"tests/cases/{name}/version-1"))),
        ];

    [Theory, MemberData(nameof(Names))]
    public Task A_case_gives_its_expected_result(string name) => RunCaseAsync(name, expectedIn: ".");

    [Theory, MemberData(nameof(NamesOfChangedCases))]
    public async Task A_case_keeps_its_result_under_version_1(string name)
    {
        await RunAsync("import", Checkout.PathOf("tests/cases/version-1.csv"), "--reason", "The first rules");
        await RunCaseAsync(name, expectedIn: "version-1");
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

    /// <param name="expectedIn">This folder of the case has the expected results.</param>
    private async Task RunCaseAsync(string name, string expectedIn)
    {
        var folder = Checkout.PathOf($"tests/cases/{name}");
        var expected = $"{folder}/{expectedIn}";
        await RunAsync("import", $"{folder}/input", "--reason", "The case's terms");
        var hasChecks = File.Exists($"{expected}/checks.txt");
        if (hasChecks)
        {
            foreach (var step in (await File.ReadAllTextAsync($"{expected}/checks.txt", Cancellation)).Split("\n\n"))
                await FollowAsync(step.Split('\n', StringSplitOptions.RemoveEmptyEntries), folder);
        }

        if (File.Exists($"{expected}/gaps.txt"))
        {
            var before = await PositionsAsync(Period);
            var refusal = (await TryAsync("settle", Period)).Expect(ExitStatus.Gaps);
            Assert.All(File.ReadLines($"{expected}/gaps.txt"), gap => Assert.Contains(gap, refusal.Error));
            Assert.Equal(before, await PositionsAsync(Period));
            return;
        }
        if (hasChecks && !File.Exists($"{expected}/positions.csv"))
            return;

        Assert.Equal(Expected($"{expected}/positions.csv"), (await RowsAsync("settle", Period)).Pick(Totals));
        if (Directory.Exists($"{folder}/correction"))
        {
            await RunAsync("import", $"{folder}/correction", "--reason", "The case's correction");
            await RunAsync("settle", Period);
            Assert.Equal(
                Expected($"{expected}/adjustments.csv"),
                (await RowsAsync("adjustments", Period)).Pick(Totals)
            );
        }
    }

    /// <summary>Runs one command of a <c>checks.txt</c>, whose format is in the cases' README.</summary>
    private async Task FollowAsync(string[] step, string folder)
    {
        var lines = step.ToLookup(
            line => line is ['$' or '?' or '!', ' ', ..] ? line[0] : ' ',
            line => line is ['$' or '?' or '!', ' ', .. var text] ? text : line
        );
        var outcome = await TryAsync([
            .. lines['$'].Single().Split(' ').Select(word => word.Replace("{case}", folder)),
            "--format",
            "json",
        ]);
        outcome.Expect((ExitStatus)int.Parse(lines['?'].SingleOrDefault("0")));
        Assert.All(lines['!'], notice => Assert.Contains(notice, outcome.Error));
        if (lines[' '].ToList() is [var columns, .. var rows])
            Assert.Equal(string.Join('\n', rows), string.Join('\n', outcome.Rows().Pick(columns)));
    }

    private static IEnumerable<string> Expected(string path) => File.ReadLines(path).Skip(1);
}

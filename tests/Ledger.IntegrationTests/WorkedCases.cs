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

    [Theory, MemberData(nameof(NamesOfChangedCases)), Slow]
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

    [Fact]
    public async Task The_real_day_of_netting_settles_89_quarter_hours_and_names_the_other_7()
    {
        const string Date = "2021-10-11";
        await RunAsync("import", Published.PathOf("igcc-2021-10-11"));
        await RunAsync(
            "import",
            Checkout.PathOf("tests/cases/netting-tolerance/input/parameters.csv"),
            "--reason",
            "Published volumes"
        );

        var findings = (await TryAsync("gaps", Date, "--format", "json"))
            .Expect(ExitStatus.Gaps)
            .Rows()
            .Pick("kind,seconds,text")
            .Select(row => row.Split(',', 3))
            .ToList();
        var gaps = findings.FindAll(row => row[0] == "gap");
        Assert.Equal(7 * 900, gaps.Sum(row => int.Parse(row[1])));
        Assert.All(gaps, row => Assert.Contains("more than 1 MWh, which is the parameter netting-tolerance", row[2]));
        Assert.Contains(findings, row =>
            row[0] == "notice" && row[2].Contains("for which PLATFORM gets", StringComparison.Ordinal)
        );

        await TryAsync("settle", Date, "--provisional");
        Assert.Equal(89, (await TryAsync("lines", Date, "--format", "json")).Rows().Pick("start").Distinct().Count());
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

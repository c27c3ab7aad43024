using System.Text.RegularExpressions;

namespace Ledger.IntegrationTests;

/// <summary>A script that was written against a release keeps working.</summary>
public sealed class CompatibilityTests : LedgerTest
{
    public static TheoryData<string> Releases => [.. Release.Names];

    [Theory, MemberData(nameof(Releases))]
    public async Task Every_released_verb_still_offers_its_arguments_and_options(string release)
    {
        foreach (var line in Release.Lines(release, "verbs.txt"))
        {
            var help = (await RunAsync([.. Release.Words(line[0]), "--help"])).Output;
            foreach (var name in Release.Words(line[1]))
                Assert.True(Regex.IsMatch(help, $@"(?<![\w-]){name}(?![\w-])"), $"`{line[0]}` has lost {name}.");
        }
    }

    [Theory, MemberData(nameof(Releases))]
    public async Task A_released_script_gets_the_same_exit_statuses_and_columns(string release)
    {
        await UseBlankDatabaseAsync();
        var variables = new Dictionary<string, string>
        {
            ["here"] = Folder,
            ["files"] = Release.PathOf(release, "files"),
            ["fixture"] = Checkout.PathOf("tests/fixtures/format-1"),
            ["cases"] = Checkout.PathOf("tests/cases"),
        };
        foreach (var line in Release.Lines(release, "script.txt"))
        {
            var (status, command, columns) = (int.Parse(line[0]), Release.Words(line[1]), line[2]);
            var outcome = await TryAsync([
                .. command.Select(Filled),
                .. columns == "" ? [] : (string[])["--format", "csv"],
            ]);
            Assert.True(status == (int)outcome.Status, $"`{line[1]}` ended with {outcome.Status}:\n{outcome.Error}");
            if (columns == "")
                continue;

            var rows = outcome.Output.Split('\n').Select(row => row.Split(',')).ToList();
            Assert.Equal((line[1], columns), (line[1], string.Join(',', rows[0].Intersect(columns.Split(',')))));
            if (rows[0][0] == command[0])
                variables[command[0]] = rows[1][0];
        }

        string Filled(string word) =>
            variables.Aggregate(word, (text, variable) => text.Replace($"{{{variable.Key}}}", variable.Value));
    }
}

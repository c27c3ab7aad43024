using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests.Faults;

/// <summary>Neither the machine's nor the database's language, time zone or defaults change a byte of a result.</summary>
[Slow]
public sealed class SurroundingsTests : LedgerTest
{
    private const string Period = "2025-10";

    [Theory]
    [InlineData("tr_TR.UTF-8", "tr", "Pacific/Kiritimati", "German, DMY")]
    [InlineData("ar_SA.UTF-8", "sv-u-kn", "America/St_Johns", "SQL, MDY")]
    public async Task Results_are_the_same_elsewhere(string language, string collation, string zone, string dateStyle)
    {
        // The day on which the clocks go back.
        var market = new RandomMarket(1, new LocalDate(2025, 10, 26));
        string[][] history =
        [
            ["import", .. market.Tables().Select(Write), "--reason", "Inputs"],
            ["settle", Period],
            [
                "import",
                .. RandomMarket.TablesOf(market.Correction().New).Select(Write),
                "--reason",
                "Düzeltildi \\ 'İ'",
            ],
            ["settle", Period],
            ["issue", Period],
        ];
        foreach (var command in history)
            await RunAsync(command);
        var expected = await ReportsAsync();

        await UseBlankDatabaseAsync($"template template0 locale_provider icu icu_locale '{collation}'");
        var database = await SqlAsync("select current_database()");
        foreach (
            var setting in (string[])
                [
                    $"timezone = '{zone}'",
                    $"datestyle = '{dateStyle}'",
                    "intervalstyle = iso_8601",
                    "bytea_output = escape",
                    "standard_conforming_strings = off",
                    "default_transaction_isolation = serializable",
                    "search_path = ''",
                ]
        )
            await SqlAsync($"alter database {database} set {setting}");
        foreach (var command in history)
            await ElsewhereAsync(command);

        Assert.Equal(expected, await ReportsAsync());
        Assert.Equal(expected[0], (await ElsewhereAsync(["lines", Period, "--format", "csv"])).Output);
        var run = (await RowsAsync("log", "--type", "day-settled"))[0];
        Assert.Equal(
            (await RunAsync("positions", Period, "--as-of", run["position"], "--format", "csv")).Output,
            (await ElsewhereAsync(["positions", Period, "--as-of", run["exact_time"], "--format", "csv"])).Output
        );
        await RunAsync("verify");

        async Task<Outcome> ElsewhereAsync(string[] command) =>
            (
                await Processes
                    .Start(
                        "dotnet",
                        [
                            Processes.Dll,
                            .. command,
                            "--db",
                            Connection,
                            "--user",
                            "anna",
                            "--key",
                            PathOf("signing.key"),
                        ],
                        start => (start.Environment["LC_ALL"], start.Environment["TZ"]) = (language, zone)
                    )
                    .FinishAsync()
            ).Expect(ExitStatus.Done);
    }

    private async Task<List<string>> ReportsAsync()
    {
        List<string> reports = [];
        foreach (var verb in "lines positions inputs congestion adjustments rents statements journal".Split(' '))
            reports.Add((await RunAsync(verb, Period, "--format", "csv")).Output);
        return reports;
    }
}

using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

public sealed class WarningTests : LedgerTest
{
    private const string Keys = "area_a,area_b,party,share,from,valid_from\n";

    private static string HugeFlow => $"{FlowHeader}mfrr-sa,FR,BE,{Quarter()},850000";

    [Fact]
    public async Task A_strict_import_lists_its_warnings_and_records_nothing()
    {
        var before = await PositionAsync();

        foreach (
            var preview in (string[][])
                [
                    [],
                    ["--dry-run"],
                ]
        )
        {
            var refusal = await TryAsync(["import", Write(HugeFlow), "--strict", .. preview]);
            Assert.Contains("row 2: the mfrr-sa flow FR→BE of 850000 MW", refusal.Expect(ExitStatus.Refused).Error);
        }

        Assert.Equal(before, await PositionAsync());
        await RunAsync(["import", .. Exchange().Select(Write), "--strict"]);
        Assert.Empty(await RowsAsync("warnings"));
    }

    [Fact]
    public async Task Whoever_issues_or_approves_sees_the_warnings_of_those_days()
    {
        const string Other = "2025-06-03";
        var import = await ImportAsync([HugeFlow, Exchange()[1], .. Exchange(Other)]);
        await RunAsync("settle", "2025-06");

        Assert.DoesNotContain("Warning", (await RunAsync("issue", Other)).Error);
        Assert.Contains($"Warning of import {import}: ", (await RunAsync("issue", Day)).Error);
        Assert.Contains("850000 MW", (await RunAsync("approve", Day, "--user", "ben")).Error);
        Assert.Equal(
            [$"{import},{Day},open,value-far-from-series,2"],
            (await RowsAsync("warnings")).Pick("import,days,state,code,row")
        );
    }

    [Fact]
    public async Task A_warning_tells_that_its_value_was_replaced_and_goes_with_its_import()
    {
        var import = await ImportAsync(HugeFlow);
        await CorrectAsync("It was in kW", Exchange()[0]);
        var corrected = await PositionAsync();
        await RunAsync("withdraw", import, "--reason", "Wrong");

        Assert.Empty(await RowsAsync("warnings"));
        Assert.Equal(["open"], (await RowsAsync("warnings", Day, "--as-of", import)).Pick("state"));
        Assert.Equal(["replaced"], (await RowsAsync("warnings", Day, "--as-of", corrected)).Pick("state"));
    }

    [Fact]
    public async Task Warnings_are_verified_packed_and_restored()
    {
        await ImportAsync(HugeFlow, Exchange()[1]);
        await RunAsync("settle", Day);
        var warnings = (await RowsAsync("warnings")).Pick("text");
        Assert.Contains("1 warning: value-beyond-ceiling", (await RunAsync("log", Day, "--format", "csv")).Output);
        await RunAsync("verify");
        await RunAsync("export", Day, "--out", PathOf("pack.zip"));
        await RunAsync("verify", PathOf("pack.zip"));
        await RunAsync("backup", "--out", PathOf("backup.zip"));

        await UseBlankDatabaseAsync();
        await RunAsync("restore", PathOf("backup.zip"));

        Assert.Equal(warnings, (await RowsAsync("warnings")).Pick("text"));
    }

    [Fact]
    public async Task An_unknown_party_is_named_until_it_is_registered()
    {
        const string Notice = "RET is not a known party. Did you mean RTE, REE or REN?";

        Assert.Contains(Notice, (await RunAsync("import", Checkout.PathOf("tests/files/unknown-party"))).Error);
        Assert.Contains(Notice, (await RunAsync("settle", "2025-07-16")).Error);
        Assert.Contains(Notice, (await RunAsync("issue", "2025-07-16")).Error);

        await ImportAsync("party,eic\nRET,");

        Assert.DoesNotContain(Notice, (await RunAsync("settle", "2025-07-16")).Error);
        Assert.DoesNotContain(Notice, (await RunAsync("approve", "2025-07-16", "--user", "ben")).Error);
        Assert.Equal(["registered"], (await RowsAsync("warnings")).Pick("state"));
    }

    [Fact]
    public async Task An_invisible_character_makes_no_second_party_in_the_journal()
    {
        await RunAsync("import", Checkout.PathOf("tests/files/invisible-character-in-party"));
        await RunAsync("settle", Day);

        Assert.Equal(["BALTIC CABLE", "ELIA", "RTE"], (await RowsAsync("positions", Day)).Pick("party").Distinct());
        Assert.Contains(
            "parties:BALTIC CABLE:",
            (await RunAsync("journal", Day, "--party", "Baltic\u200B Cable")).Output
        );
    }

    [Fact]
    public async Task Only_a_large_correction_of_a_settled_day_gets_a_warning()
    {
        await ImportAsync(Exchange());
        Assert.DoesNotContain("Warning", await PreviewAsync(BelgianPrice(800)));
        await RunAsync("settle", Day);

        Assert.DoesNotContain("Warning", await PreviewAsync(BelgianPrice(90)));
        Assert.Contains(
            "moves the amount of ELIA for 2025-06-02 by -9,000.00 EUR",
            await PreviewAsync(BelgianPrice(800))
        );
    }

    [Fact]
    public async Task A_preview_shows_the_dates_of_a_key_and_the_directed_key_that_stays()
    {
        await ImportAsync($"{Keys}FR,BE,RTE,1,FR,2025-01-01");

        var said = await PreviewAsync($"{Keys}FR,BE,ELIA,1,,2025-06-01");

        Assert.Contains("In sharing keys, BE/FR would count from 2025-06-01.", said);
        Assert.Contains("does not replace the recorded key BE/FR from FR", said);
    }

    private async Task<string> PreviewAsync(string table) =>
        (await RunAsync("import", Write(table), "--dry-run")).Error;
}

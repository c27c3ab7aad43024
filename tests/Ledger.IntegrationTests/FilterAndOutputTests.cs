using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

public sealed class FilterAndOutputTests : LedgerTest
{
    private const string RteEic = "10XFR-RTE------Q";

    [Fact]
    public async Task Filters_take_an_EIC_and_say_when_they_name_nothing_known()
    {
        await RunAsync("import", Checkout.PathOf("tests/files/filters"));
        Assert.Equal(["RTE"], (await RowsAsync("settle", Day, "--party", RteEic)).Pick("party").Distinct());

        Assert.Equal(await PositionsAsync(Day, "--party", "RTE"), await PositionsAsync(Day, "--party", RteEic));
        Assert.Equal(
            ["BE"],
            (await RowsAsync("inputs", Day, "--kind", "price", "--area", "10YBE----------2")).Pick("area")
        );
        Assert.Empty((await RunAsync("inputs", Day, "--kind", "energy-bid", "--party", "elia")).Error);

        (string Verb, string Option, string Name, string Meant)[] slips =
        [
            ("positions", "--party", "RET", "RTE"),
            ("positions", "--party", "FR", "RTE"),
            ("lines", "--party", "10XFR-RTE------X", "RTE"),
            ("inputs", "--area", "DE", "DE-AMPRION"),
            ("inputs", "--kind", "prices", "price"),
            ("inputs", "--product", "mfr-sa", "mfrr-sa"),
            ("log", "--by", "ana", "anna"),
        ];
        foreach (var (verb, option, name, meant) in slips)
            Assert.Matches(
                $"'{name}' is unknown.*Did you mean .*{meant}",
                (await RunAsync(verb, Day, option, name)).Error
            );
    }

    [Fact]
    public async Task XML_asks_for_the_EIC_of_a_party_whose_code_does_not_fit()
    {
        await RunAsync("import", Checkout.PathOf("tests/files/xml-party-cut"));
        await RunAsync("settle", Day);
        var number = (await RowsAsync("issue", Day)).Single(row => row["party"].EndsWith("HOLDING A"))["number"];

        var refusal = (await TryAsync("statement", number, "--format", "xml")).Expect(ExitStatus.Refused);
        Assert.Contains("INTERCONNECTOR HOLDING A has more. Record the party's EIC", refusal.Error);
        Assert.Empty(refusal.Output);

        await ImportAsync("party,eic\nInterconnector Holding A,11Y0-0000-0265-K");
        Assert.Contains(">11Y0-0000-0265-K<", (await RunAsync("statement", number, "--format", "xml")).Output);
    }

    [Fact]
    public async Task An_escape_in_a_reason_reaches_neither_CSV_nor_HTML()
    {
        await RunAsync("import", Checkout.PathOf("tests/files/escapes-and-apostrophe"));

        foreach (var format in new[] { "csv", "html" })
            Assert.Matches(
                @"- per +\[31mletter",
                (await RunAsync("register", "sharing-keys", "--format", format)).Output
            );
    }

    [Fact]
    public async Task Two_spaces_in_a_party_do_not_end_its_account_in_the_journal()
    {
        await ImportAsync([.. Exchange(), "area_a,area_b,party,share\nFR,BE,Cable  One,1"]);
        await RunAsync("settle", Day);

        Assert.Contains("parties:CABLE ONE:mfrr-sa:congestion-income", (await RunAsync("journal", Day)).Output);
    }

    [Fact]
    public async Task The_ending_of_a_format_that_is_not_written_is_refused()
    {
        var refusal = (await TryAsync("register", "--out", PathOf("areas.ODS"))).Expect(ExitStatus.Refused);

        Assert.Contains("does not write .ods files. Its formats are table, csv, json", refusal.Error);
        Assert.False(File.Exists(PathOf("areas.ODS")));
        foreach (var name in new[] { "areas.txt", "areas", "areas.2025-06" })
        {
            await RunAsync("register", "--out", PathOf(name));
            Assert.StartsWith("Register of areas", await File.ReadAllTextAsync(PathOf(name), Cancellation));
        }
    }
}

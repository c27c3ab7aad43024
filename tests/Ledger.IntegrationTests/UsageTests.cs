using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

/// <summary>A slip in a command or a heading is named, and is never taken for something else.</summary>
public sealed class UsageTests : LedgerTest
{
    [Fact]
    public async Task An_option_is_not_taken_as_the_value_of_the_one_before_it()
    {
        var (file, before) = (Write(BelgianPrice(90)), await PositionAsync());

        foreach (var next in (string[])["--dry-run", "--help", "-h", "--format=csv"])
            Assert.Contains($"write --reason={next}.", await RefusalAsync("import", file, "--reason", next));
        Assert.StartsWith("--reason has no value", await RefusalAsync("import", file, "--reason=", "--dry-run"));
        Assert.StartsWith("--party has no value", await RefusalAsync("positions", Day, "--party", "--format", "csv"));
        Assert.Equal(before, await PositionAsync());

        await RunAsync("import", file, "--reason=--dry-run");
        await RunAsync("import", Write(BelgianPrice(91)), "--reason", "--see the letter");
        var log = (await RunAsync("log", "--format", "csv")).Output;
        Assert.Contains("--dry-run", log);
        Assert.Contains("--see the letter", log);
    }

    [Fact]
    public async Task An_unknown_verb_is_refused_with_the_nearest()
    {
        Assert.StartsWith(
            "The verb 'settel' is unknown. Did you mean `settle`?",
            await RefusalAsync("settel", "--help")
        );
        Assert.Contains("Did you mean `positions`?", await RefusalAsync("postions", "2025-06"));
        Assert.Contains("Did you mean `settle`?", await RefusalAsync("help", "settel"));
        Assert.Contains("Did you mean `user add`?", await RefusalAsync("user", "ad"));
        Assert.DoesNotContain("Did you mean", await RefusalAsync("xyzzy"));
    }

    [Fact]
    public async Task Help_before_a_verb_shows_its_help()
    {
        Assert.Equal((await RunAsync("settle", "--help")).Output, (await RunAsync("help", "settle")).Output);
        Assert.Equal((await RunAsync("--help")).Output, (await RunAsync("help")).Output);
    }

    [Fact]
    public async Task An_empty_party_is_refused()
    {
        Assert.StartsWith("--party needs a party's code", await RefusalAsync("positions", Day, "--party", ""));
        Assert.StartsWith("--party needs a party's code", await RefusalAsync("approve", Day, "--party", " "));
    }

    [Fact]
    public async Task An_explanation_names_an_unknown_product_or_component()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);

        Assert.Matches("The component 'enrgy' is unknown. .* energy, ", await NoticesAsync("--component", "enrgy"));
        Assert.Matches("The product 'afr' is unknown. The products are afrr, ", await NoticesAsync("--product", "afr"));
        Assert.DoesNotContain("unknown", await NoticesAsync("--product", "LINK"));

        async Task<string> NoticesAsync(string option, string name) =>
            (await RunAsync("explain", Day, "--party", "ELIA", option, name)).Error;
    }

    [Theory]
    [InlineData("name,value,valid_form\nrules-version,1,2025-06-01", "valid_form", "valid_from")]
    [InlineData("name,value,Valid Too\nrules-version,1,2025-06-01", "Valid Too", "valid_to")]
    [InlineData("product,area,start,end,price,curency\nrr,BE,2025-06-02,2025-06-03,1,DKK", "curency", "currency")]
    public async Task A_near_miss_of_an_absent_column_is_refused(string table, string heading, string likely)
    {
        var file = Write(table);

        var refusal = await RefusalAsync("import", file);

        Assert.Contains(Path.GetFileName(file), refusal);
        Assert.Contains($"no column '{heading}', which is probably meant as {likely}.", refusal);
    }

    [Fact]
    public async Task Other_unknown_columns_are_a_notice_and_a_space_in_a_heading_does_not_count()
    {
        var table = "name,value,valid from,valid_form,remark\nrules-version,1,2031-06-01,x,y";

        var outcome = await RunAsync("import", Write(table), "--reason", "Agreed");

        Assert.Contains("passed over the columns 'valid_form' and 'remark'", outcome.Error);
    }

    [Fact]
    public async Task A_bound_without_a_unit_ends_with_its_number() =>
        Assert.Matches(
            @"0 is not between 1 and 1,000\.?\r?\n",
            await RefusalAsync("import", Write("name,value\nrules-version,0"))
        );

    private async Task<string> RefusalAsync(params string[] args) =>
        (await TryAsync(args)).Expect(ExitStatus.Refused).Error;
}

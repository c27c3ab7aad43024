using System.Net;
using System.Text.RegularExpressions;

namespace Ledger.ServiceTests;

/// <summary>A plain page shows what was asked, or says why it does not.</summary>
[Slow]
public sealed partial class PlainPageTests : ServiceTest
{
    [Fact]
    public async Task An_amount_of_the_past_leads_to_its_own_moment()
    {
        await AuditedHistoryAsync();
        var statement = (await RowsAsync("statements", Day, "--party", "ELIA"))[0];
        var run = (await RowsAsync("adjustments", Day))[0]["run"];
        await StartAsync();

        var plain = await PageAsync($"/reports/statement?number={statement["number"]}");

        AssertExplainedAt(statement["position"], plain);
        Assert.Subset(Explanations(await PageAsync($"/statements/{statement["number"]}")), Explanations(plain));
        Assert.Contains("<dt>Signature</dt>", plain);
        Assert.DoesNotContain("Signature</th>", plain);
        AssertExplainedAt(run, await PageAsync("/reports/adjustments"));
        Assert.Empty(Explanations(await PageAsync("/reports/diff?from=0")));
        var list = await PageAsync("/reports/statements");
        Assert.Empty(Explanations(list));
        Assert.Contains($"href=\"/statements/{statement["number"]}?", list);
    }

    [Fact]
    public async Task An_unknown_parameter_is_refused_with_the_valid_names()
    {
        await StartAsync();

        foreach (var name in (string[])["rules-version", "as-of", "prty", "format"])
            Assert.Matches(
                $"no parameter '{name}'. It takes period, asOf, party, .*rulesVersion",
                await PageAsync($"/reports/recompute?{name}=1", 400)
            );
        Assert.Contains("no parameter 'table'", await PageAsync("/reports/areas?table=links", 400));
        await PageAsync($"/reports/areas?period={Day}&asOf=1&offset=0");
    }

    [Fact]
    public async Task A_report_without_a_moment_says_that_it_shows_the_present()
    {
        var (before, correction) = await AuditedHistoryAsync();
        await StartAsync();
        var now = await PositionAsync();

        foreach (var url in (string[])["/reports/verify?", $"/reports/changes?import={correction}&"])
        {
            var page = await PageAsync($"{url}asOf={before}");
            Assert.Contains("The page shows the present.", page);
            Assert.Contains($"as of event {now} ", page);
            Assert.DoesNotContain("The past", page);
        }
        Assert.Contains($"The past: event {before} ", await PageAsync($"/reports/positions?asOf={before}"));
    }

    [Fact]
    public async Task A_refusal_keeps_the_form_with_its_values_and_hints()
    {
        await StartAsync();

        var rules = await PageAsync("/reports/recompute?rulesVersion=99", 400);
        var period = await PageAsync("/reports/positions?period=2025-13&party=ELIA", 400);

        Assert.Contains("<input name=\"rulesVersion\" value=\"99\"", rules);
        Assert.Contains("<small>Try this version of the rules", rules);
        Assert.Contains("<input name=\"party\" value=\"ELIA\"", period);
        Assert.DoesNotContain("event 0", period);
    }

    [Fact]
    public async Task The_list_has_its_heading_once_and_points_to_the_platforms()
    {
        await StartAsync();

        var list = await PageAsync("/reports");

        Assert.DoesNotContain("<h2>Reports</h2>", list);
        Assert.Contains("href=\"/checks?", list.Split("<h2>Platforms and reserves</h2>")[1]);
        Assert.DoesNotContain("Platforms and reserves", (await GetAsync("tso", "/reports")).Expect(200).Body);
    }

    private static void AssertExplainedAt(string position, string page)
    {
        Assert.NotEmpty(Explanations(page));
        Assert.All(Explanations(page), link => Assert.Contains($"asOf={position}", link.Split('?', '&')));
    }

    private static HashSet<string> Explanations(string page) =>
        [.. ExplainLink().Matches(page).Select(link => link.Value)];

    [GeneratedRegex("/explain\\?[^\"]*")]
    private static partial Regex ExplainLink();

    private async Task<string> PageAsync(string url, int status = 200) =>
        WebUtility.HtmlDecode((await GetAsync("officer", url)).Expect(status).Body);
}

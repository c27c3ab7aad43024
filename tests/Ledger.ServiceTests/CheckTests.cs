using System.Text.Json.Nodes;
using Ledger.App.CommandLine;
using Ledger.UseCases;
using Ledger.UseCases.Checking;
using Microsoft.Playwright;

namespace Ledger.ServiceTests;

/// <summary>The checks of the platforms and the allocation, over HTTP and in the browser.</summary>
[Slow]
public sealed class CheckTests : ServiceTest
{
    [Fact]
    public async Task Every_check_gives_the_rows_of_its_command_in_the_columns_that_OpenAPI_describes()
    {
        await ImportCasesAsync(
            "price-uncongested-areas price-providers limits-restrictions netting-targets reserve-threshold cost-regional cost-decisions"
        );
        await ImportAsync($"start,end,volumes_published_at\n{Quarter()},{Day}T10:30Z");
        await RunAsync("allocate", "2025-06-03");
        await StartAsync(settings => settings with { QueuesReruns = false });
        var paths = JsonNode.Parse((await GetAsync("regulator", "/openapi/v1.json")).Body)!["paths"]!;

        foreach (var check in Catalogue.All.OfType<PlatformCheck>().Select(check => check.Verb))
        {
            var (reply, command) = (
                await GetAsync("regulator", $"/api/{check}/2025-06"),
                await TryAsync(check, "2025-06", "--format", "json")
            );

            Assert.Equal(command.Rows(), reply.Rows());
            Assert.Equal((command.Status == ExitStatus.Gaps, check), (reply.Headers["Ledger-Gaps"] == "true", check));
            var described = paths[$"/api/{check}/{{period}}"]!["get"]!["responses"]!["200"]!["content"]![
                "application/json"
            ]!["schema"]!;
            RouteTests.AssertFits(check, described, JsonNode.Parse(reply.Body));
            Assert.True(reply.Rows().Count > 0, check);
        }
    }

    [Fact]
    public async Task An_officer_sees_a_difference_with_its_worth_records_the_optimum_and_allocates()
    {
        await ImportCasesAsync("price-crossing netting-recorded reserve-exchange");
        await using var node = await Node.StartAsync(Connection, PathOf("signing.key"));
        await using var browser = await Browser.StartAsync();
        var page = await browser.OpenAsync(node.Link);

        await page.GotoAsync($"{node.Url}/checks/cbmp?period={Day}");
        await page.FollowAsync("90");
        await page.SeesAsync("B2, B3");
        await Browser.InspectAsync(page, "checks-cbmp");

        await page.GotoAsync($"{node.Url}/checks/netting?period={Day}");
        await page.SeesAsync("would move 906.25 EUR");
        await Browser.InspectAsync(page, "checks-netting");
        await page.GetByLabel("Reason for recording").FillAsync("Recomputed");
        await page.PressAsync("Record where they differ or are missing");
        await page.SeesAsync("Recorded import");
        Assert.Equal(3, await page.GetByRole(AriaRole.Cell, new() { Name = "agrees" }).CountAsync());

        await page.FollowAsync("Platforms");
        await Browser.InspectAsync(page, "checks");
        await page.GetByLabel("Day", new() { Exact = true }).FillAsync("2025-06-03");
        await page.GetByText("Allocate capacity to reserves…").ClickAsync();
        await page.PressAsync("Allocate and record");
        await page.SeesAsync("surplus gained 760.00 EUR");
        await Browser.InspectAsync(page, "checks-allocations");
        Assert.Empty(browser.Complaints);
    }

    private async Task ImportCasesAsync(string names)
    {
        foreach (var name in names.Split(' '))
            await RunAsync("import", Checkout.PathOf($"tests/cases/{name}/input"), "--reason", name);
    }
}

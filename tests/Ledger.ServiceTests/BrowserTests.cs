using Microsoft.Playwright;

namespace Ledger.ServiceTests;

[Slow]
public sealed class BrowserTests : ServiceTest
{
    private const string Markup = "<img src=x onerror=alert(1)> <b>late</b> prices";

    [Fact]
    public async Task An_officer_goes_from_upload_to_adjustment_and_a_regulator_reconstructs_it()
    {
        await AddUsersAsync();
        await using var node = await Node.StartAsync(Connection, PathOf("signing.key"));
        await using var browser = await Browser.StartAsync();
        var officer = await browser.SignInAsync($"{node.Url}/?period=2025-06", Tokens["officer"]);

        await SettleAsync(officer);
        await officer.FollowAsync("Statements");
        await officer.PressAsync("Issue drafts");
        await officer.SeesAsync("Drafted 2 statements");
        Assert.Equal(0, await officer.GetByRole(AriaRole.Button, new() { Name = "Approve" }).CountAsync());
        var approver = await browser.SignInAsync(officer.Url, Tokens["approver"]);
        await Browser.InspectAsync(approver, "statements");
        await approver.FollowAsync("The month");
        await approver.FollowAsync("Review the drafts");
        await approver.GetByText("Approve 2 drafts…").ClickAsync();
        await approver.SeesAsync("parties pay 1,625.00 EUR");
        await approver.PressAsync("Make them final");
        await approver.SeesAsync("Approved the statements 1, 2");
        var before = await PositionAsync();

        await DisputeAsync(await browser.SignInAsync($"{node.Url}/statements/1", Tokens["tso"]), officer);
        await CorrectAsync(officer);
        await ReconstructAsync(await browser.SignInAsync(node.Url, Tokens["regulator"]), before);
        await CloseAndPayAsync(officer, approver);
        await LookAroundAsync(officer, await browser.SignInAsync(node.Url, Tokens["tso"]));

        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task The_printed_link_signs_in_once_and_every_other_page_is_accessible()
    {
        await AuditedHistoryAsync();
        await using var node = await Node.StartAsync(Connection, PathOf("signing.key"));
        await using var browser = await Browser.StartAsync();
        var page = await browser.OpenAsync(node.Link);
        var again = await browser.OpenAsync(node.Link);
        await again.SeesAsync("This link has been used");
        await Browser.InspectAsync(again, "signin");

        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Enter");
        Assert.Equal("content", await page.EvaluateAsync<string>("document.activeElement.id"));
        foreach (
            var path in "verdicts congestion market adjustments reports reports/lines reports/statement?number=1 reports/recompute?rulesVersion=99 reports/verify evidence positions?period=June nowhere".Split(
                ' '
            )
        )
        {
            await page.GotoAsync($"{node.Url}/{path}");
            await Browser.InspectAsync(
                page,
                path.Split('?')[0].Replace('/', '-') + (path.Contains('?') ? "-asked" : "")
            );
        }

        await page.GotoAsync($"{node.Url}/reconcile");
        await page.GetByLabel("Their figures").SetInputFilesAsync(Write("party,amount_eur\nELIA,-1700"));
        await page.PressAsync("Reconcile");
        await page.SeesAsync("1 of 1 figure");
        await page.GetByLabel("Keep the file").CheckAsync();
        await page.PressAsync("Reconcile");
        await page.SeesAsync("Kept as reconciliation");
        await Browser.InspectAsync(page, "reconcile");
        await page.GetByText("Open reconciliation").ClickAsync();
        await page.GetByLabel("Reason for the dispute").FillAsync("Our figure differs");
        await Browser.InspectAsync(page, "reconciliation");
        await page.PressAsync("Dispute the differences");
        await page.SeesAsync("50.00 EUR, from reconciliation");

        await DescribeLayoutAsync(page);
        await EnterPriceAsync(page);

        await page.FollowAsync("Users");
        await page.GetByLabel("Name").FillAsync("mari");
        await page.PressAsync("Add");
        var feeder = await browser.SignInAsync(node.Url, await page.Locator("#token").InnerTextAsync());
        await Browser.InspectAsync(page, "users");
        Assert.EndsWith("/upload", feeder.Url);
        await page.Locator("select[name=account]").SelectOptionAsync("mari");
        await page.GetByText("Revoke…").ClickAsync();
        await page.PressAsync("Revoke the account");
        await page.SeesAsync("Revoked mari");
        await feeder.ReloadAsync();
        await feeder.SeesAsync("Sign in to tso-ledger");

        Assert.Equal(
            401,
            await page.EvaluateAsync<int>("fetch('/api/rebuild', { method: 'POST' }).then(reply => reply.status)")
        );
        await page.PressAsync("Sign out");
        await page.SeesAsync("Sign in to tso-ledger");
        Assert.Empty(browser.Complaints);
    }

    private async Task EnterPriceAsync(IPage page)
    {
        await page.FollowAsync("Enter by hand");
        await page.FollowAsync("A price");
        foreach (
            var (label, text) in new[]
            {
                ("Product", "mfrr-sa"),
                ("Area", "BE"),
                ("Start", $"{Day} 12:00"),
                ("End", $"{Day} 12:15"),
                ("Price", "100"),
                ("Reason", "By phone"),
            }
        )
            await page.Locator("main").GetByLabel(label).FillAsync(text);
        await page.PressAsync("Show the effect");
        await page.SeesAsync("would be 100 EUR/MWh");
        await Browser.InspectAsync(page, "enter");

        await page.Locator("main").GetByLabel("Price").FillAsync("1,234");
        await page.PressAsync("Record it");
        await page.SeesAsync("with a decimal point, and without commas");
        await page.Locator("main").GetByLabel("Price").FillAsync("100");
        await page.PressAsync("Show the effect");
        await page.SeesAsync("would be 100 EUR/MWh");
        await page.Locator("main").GetByLabel("Price").FillAsync("101");
        await page.PressAsync("Record it");
        await page.SeesAsync("would be 101 EUR/MWh");
        await page.PressAsync("Record it");
        await page.SeesAsync("Recorded import");
        Assert.Contains("101", (await RowsAsync("inputs", Day)).Pick("value"));
    }

    private static async Task LookAroundAsync(IPage officer, IPage tso)
    {
        await tso.SeesAsync("ELIA: June 2025");
        await tso.SeesAsync("1,750.00 EUR");
        await Browser.InspectAsync(tso, "home-tso");

        await officer.FollowAsync("Map");
        await officer.SeesAsync("+25");
        await Browser.InspectAsync(officer, "map");
        await officer.GetByLabel("Only the quarter-hour").FillAsync("2025-06-02T12:15");
        await officer.PressAsync("Draw");
        await officer.SeesAsync("No run has balancing energy for this time");

        await officer.GetByLabel("Search").FillAsync("FR BE");
        await officer.Keyboard.PressAsync("Enter");
        await officer.FollowAsync("FR to BE");
        await officer.SeesAsync("Scheduled mFRR");

        await officer.FollowAsync("Statements");
        await officer.PressAsync("Amount (EUR)");
        Assert.Contains("-1,625.00", await officer.Locator("tbody tr").First.InnerTextAsync());

        await officer.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await officer.SetViewportSizeAsync(390, 800);
        foreach (var path in "/ /statements/3 /invoices /history".Split(' '))
        {
            await officer.GotoAsync(new Uri(new(officer.Url), path).ToString());
            await Browser.InspectAsync(officer, $"narrow{path.Replace('/', '-')}");
            Assert.Equal((path, 390), (path, await officer.EvaluateAsync<int>("document.documentElement.scrollWidth")));
        }
    }

    private async Task CloseAndPayAsync(IPage officer, IPage approver)
    {
        await approver.FollowAsync("Statements");
        await approver.GetByText("Approve 2 drafts…").ClickAsync();
        await approver.PressAsync("Make them final");
        await approver.FollowAsync("The month");
        await approver.FollowAsync("Go to the close");
        await approver.GetByText("Close June 2025…").ClickAsync();
        await Browser.InspectAsync(approver, "closing");
        await approver.PressAsync("Close it for good");
        await approver.SeesAsync("Closed June 2025");

        await UploadAsync(officer, "is kept as request", BelgianPrice(70));
        await approver.FollowAsync("The month");
        await approver.FollowAsync("Review the request");
        await Browser.InspectAsync(approver, "request");
        await approver.GetByLabel("Reason for rejecting").FillAsync("Not confirmed");
        await approver.PressAsync("Reject");
        await approver.SeesAsync("Nothing of it counts");

        await UploadAsync(officer, "Recorded import", Banks.Terms);
        await officer.FollowAsync("The month");
        await officer.FollowAsync("Bill the statements");
        await officer.PressAsync("Bill the final statements");
        await officer.SeesAsync("Recorded 4 documents");
        await approver.FollowAsync("Invoices");
        await approver.PressAsync("Order what is owed");
        await approver.SeesAsync("Recorded order 1: 1750.00 EUR");

        var transfer = Banks.Payment(endToEnd: (await RowsAsync("orders"))[0]["end_to_end_id"]);
        await UploadAsync(
            officer,
            "2 new, 2 matched",
            Banks.Statement(
                Banks.Entry("a", -1750, transfer),
                Banks.Entry("b", 2117.50m, Banks.Payment(from: Banks.EliaIban))
            )
        );
        await officer.FollowAsync("Invoices");
        await Browser.InspectAsync(officer, "invoices");
        await officer.FollowAsync("The month");
        await officer.SeesAsync("nothing is left to do");
    }

    private async Task UploadAsync(IPage officer, string outcome, params string[] files)
    {
        await officer.FollowAsync("Upload");
        await officer.GetByLabel("Files").SetInputFilesAsync(files.Select(Write));
        await officer.GetByLabel("Reason").FillAsync("Late");
        await officer.PressAsync("Import");
        await officer.SeesAsync(outcome);
    }

    private async Task DescribeLayoutAsync(IPage page)
    {
        const string Header = "Wann;Bis wann;Art;Wo;Tarif [ct/kWh]\n";
        await page.FollowAsync("Upload");
        await page.GetByLabel("Files", new() { Exact = true })
            .SetInputFilesAsync(Write($"{Header}03.06.2025 10:00;03.06.2025 10:15;Hoch;FR;5,5"));
        await page.PressAsync("Import");
        await page.SeesAsync("This is a proposal");
        await page.GetByLabel("Meaning of Art").SelectOptionAsync("direction");
        await page.GetByLabel("Own words in Art").FillAsync("Hoch=up; Tief=down");
        await page.GetByLabel("Values for all rows").FillAsync("product=rr");
        await page.PressAsync("Show the result");
        await page.SeesAsync("rr up price FR, 2025-06-03 10:00–10:15 CEST: 55 EUR/MWh");
        await Browser.InspectAsync(page, "upload-layout");
        await page.PressAsync("Save the layout and import");
        await page.SeesAsync("Recorded import");

        await page.GetByLabel("Files", new() { Exact = true })
            .SetInputFilesAsync(Write($"{Header}03.06.2025 10:15;03.06.2025 10:30;Tief;FR;1"));
        await page.PressAsync("Import");
        await page.SeesAsync("rr down price FR, 2025-06-03 10:15–10:30 CEST: 10 EUR/MWh");
    }

    private static async Task DisputeAsync(IPage tso, IPage officer)
    {
        var statement = tso.Url;
        await tso.FollowAsync("Raise a dispute");
        await tso.GetByLabel("Reason for a new dispute").FillAsync("The price was 90");
        await tso.GetByLabel("Amount claimed").FillAsync("-125");
        await tso.GetByRole(AriaRole.Checkbox).First.CheckAsync();
        await Browser.InspectAsync(tso, "raise-dispute");
        await tso.PressAsync("Raise a dispute");
        await tso.SeesAsync("1 line, -125.00 EUR");
        await tso.GetByLabel("File, of at most")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "prices.txt",
                    MimeType = "text/plain",
                    Buffer = "90"u8.ToArray(),
                }
            );
        await tso.PressAsync("Attach");
        await tso.SeesAsync("prices.txt, 2 bytes");
        await tso.GotoAsync(statement);
        await tso.SeesAsync("is open: The price was 90");
        await Browser.InspectAsync(tso, "statement");
        await officer.GotoAsync(statement);
        await officer.FollowAsync("The price was 90");
        await officer.GetByLabel("Deadline for the answer").FillAsync("2025-07-31");
        await officer.PressAsync("Assign");
        await officer.SeesAsync("is overdue");
        await Browser.InspectAsync(officer, "dispute");
        await officer.GetByLabel("Reason for resolving").FillAsync("A correction follows");
        await officer.PressAsync("Resolve");
        await officer.SeesAsync("A correction follows");
    }

    private async Task SettleAsync(IPage officer)
    {
        await officer.SeesAsync("Nothing is on record for this period");
        await Browser.InspectAsync(officer, "calendar-empty");
        await officer.FollowAsync("Upload the platforms' files");
        await officer.GetByLabel("Files").SetInputFilesAsync(Exchange().Select(Write));
        await officer.PressAsync("Import");
        await officer.SeesAsync("Recorded import");
        await officer.FollowAsync("The month");
        await officer.FollowAsync("Settle the open days");
        await officer.PressAsync("Settle June 2025");
        await officer.SeesAsync("1 of 1 day settled");
        await Browser.InspectAsync(officer, "runs");
    }

    private async Task CorrectAsync(IPage officer)
    {
        await officer.FollowAsync("Upload");
        await officer.GetByLabel("Files").SetInputFilesAsync(Write(BelgianPrice(90)));
        await officer.PressAsync("Import");
        await officer.SeesAsync("was 80 EUR/MWh, and would be 90 EUR/MWh");
        await officer.PressAsync("Preview the effect");
        await officer.SeesAsync("-250.00");
        await Browser.InspectAsync(officer, "upload");
        await officer.GetByLabel("Reason").FillAsync(Markup);
        await officer.PressAsync("Import");
        await officer.SeesAsync("Recorded import");

        await officer.FollowAsync("Runs");
        await officer.SeesAsync("1 of 1 day settled");
        await officer.FollowAsync("Statements");
        await officer.PressAsync("Issue drafts");
        await officer.SeesAsync(Markup);
        await officer.FollowAsync("-125.00");
        await officer.SeesAsync("Adjustment statement 3 for ELIA");
    }

    private async Task ReconstructAsync(IPage regulator, string before)
    {
        await Browser.InspectAsync(regulator, "calendar");
        await regulator.FollowAsync("Audit trail");
        await regulator.SeesAsync(Markup);
        await Browser.InspectAsync(regulator, "log");
        await regulator
            .GetByRole(AriaRole.Row)
            .Filter(new() { HasText = "Import recorded" })
            .First.GetByRole(AriaRole.Link)
            .ClickAsync();
        await regulator.SeesAsync("80 EUR/MWh");
        await regulator.SeesAsync("-250.00");
        await Browser.InspectAsync(regulator, "event");
        Assert.Equal(0, await regulator.Locator("main img, main b").CountAsync());

        await regulator.FollowAsync("What was owed");
        await regulator.GetByText("Statement 1 became final").ClickAsync();
        await regulator.SeesAsync("-1,625.00");
        await regulator.SeesAsync(Markup);
        await regulator.SeesAsync("-1,750.00");
        await Browser.InspectAsync(regulator, "history");

        await regulator.FollowAsync("Compare");
        await regulator.GetByLabel("Earlier moment").FillAsync(before);
        await regulator.PressAsync("Compare");
        await regulator.SeesAsync(Markup);
        await Browser.InspectAsync(regulator, "compare");

        await regulator.FollowAsync("Positions");
        await regulator.SeesAsync("-1,750.00");
        await regulator.GetByLabel("As of").FillAsync(before);
        await regulator.PressAsync("Show");
        await regulator.SeesAsync($"The past: event {before}");
        await Browser.InspectAsync(regulator, "positions");
        await regulator.FollowAsync("-1,625.00");
        await regulator.SeesAsync("−(100 MW × 900 s × 80 EUR/MWh)");
        await Browser.InspectAsync(regulator, "explain");
        await regulator.FollowAsync("2.csv, row 3");
        Assert.Equal($"mfrr-sa,BE,{Quarter()},80", await regulator.Locator("mark").InnerTextAsync());
        await Browser.InspectAsync(regulator, "source");

        await regulator.FollowAsync("Evidence");
        var download = await regulator.RunAndWaitForDownloadAsync(() =>
            regulator.GetByText("Download the pack").ClickAsync()
        );
        Assert.Contains($"as of event {before}", (await RunAsync("verify", await download.PathAsync())).Output);
    }
}

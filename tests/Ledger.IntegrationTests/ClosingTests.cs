using Ledger.App.CommandLine;
using Ledger.Evidence.Log;

namespace Ledger.IntegrationTests;

[Slow]
public sealed class ClosingTests : LedgerTest
{
    private const string Month = "2025-06";
    private const string Key = "area_a,area_b,party,share,valid_from\n";

    [Fact]
    public async Task The_checklist_leads_from_a_late_sender_to_the_adjustments_of_a_closed_month()
    {
        const string WholeDay = "2025-06-01T22:00Z,2025-06-02T22:00Z";
        await ImportAsync(
            $"sender,table,product,area,valid_from,valid_to\nMARI,prices,mfrr-sa,BE,{Day},{Day}",
            "run,due_days\ninitial,10",
            $"{FlowHeader}mfrr-sa,FR,BE,{Quarter()},100",
            $"{PriceHeader}mfrr-sa,FR,{Quarter()},50"
        );
        await ExpectNextAsync("delivered", "MARI must deliver for 2025-06-02, and has been late since");
        Assert.Contains("'initial' were due on 2025-07-10", (await RunAsync("checklist", Month)).Error);
        (await TryAsync("close", Month)).Expect(ExitStatus.Gaps);

        await ImportAsync($"{PriceHeader}mfrr-sa,BE,{WholeDay},80");
        await ExpectNextAsync("settled", "An officer must run `tso-ledger settle 2025-06");
        await RunAsync("settle", Month);
        await ExpectNextAsync("drafted", "no statement has the latest amounts of ELIA, RTE");
        await RefusedAsync("are not all final", "close", Month);
        await RunAsync("issue", Month, "--user", "anna");
        await ExpectNextAsync("approved", "An approver other than anna must approve 2 drafts");
        await RefusedAsync("are not all final", "close", Month);
        await RunAsync("approve", Month, "--user", "ben");
        await ExpectNextAsync("closed", "must run `tso-ledger close 2025-06");
        await RefusedAsync("has not ended", "close", "2025..2190");
        await RefusedAsync("nothing is on record", "close", "2025-07");
        await RunAsync("close", Month);
        var (closed, before) = (await PositionAsync(), await PositionsAsync(Month));
        Assert.Contains("closed already", (await RunAsync("close", Day)).Error);
        Assert.DoesNotContain("open", (await RowsAsync("checklist", Month)).Pick("state"));

        var file = Write("Gebiet;Beginn;Ende;Preis\nBE;02.06.2025 10:00;02.06.2025 10:15;90,5");
        string[] import = ["import", file, "--set", "product=mfrr-sa", "--zone", "UTC", "--reason", "Republished"];
        Assert.Contains("would become a request", (await RunAsync([.. import, "--dry-run"])).Error);
        var request = await RequestAsync(import);
        Assert.Equal(request, await RequestAsync(import));
        File.Delete(file);
        Assert.Equal(
            [$"{request},waiting,anna,Republished,{Day},131.25"],
            (await RowsAsync("requests")).Pick("request,status,user,reason,days,moves_eur")
        );
        Assert.Equal([Day], await DaysAsync("settled"));
        await ExpectNextAsync("closed", $"Request {request} is waiting");

        await RefusedAsync("another user must decide", "request", "approve", request, "--user", "Anna");
        await RunAsync("request", "approve", request, "--user", "ben");
        await RefusedAsync("was approved by ben", "request", "reject", request, "--reason", "No", "--user", "carla");
        await ExpectNextAsync("settled", "Stale: 2025-06-02");
        await RunAsync("settle", Month);
        Assert.Equal(
            ["ELIA,-131.25", "RTE,131.25"],
            (await RowsAsync("issue", Month)).Where(row => row["status"] == "draft").Pick("party,amount_eur")
        );
        Assert.Equal(before, await PositionsAsync(Month, "--as-of", closed));
        Assert.Equal(["waiting"], (await RowsAsync("requests", "--as-of", request)).Pick("status"));

        Assert.Contains("closed days", (await RunAsync("verify")).Output);
        await RunAsync("export", Day, "--out", PathOf("pack.zip"));
        Assert.Contains("closed days", (await RunAsync("verify", PathOf("pack.zip"))).Output);
    }

    [Fact]
    public async Task Whatever_touches_a_closed_day_waits_and_nothing_else_does()
    {
        var import = await CloseAsync(
            "date,currency,per_eur\n2025-05-30,PLN,4",
            $"product,area,start,end,price,currency\nmfrr-sa,BE,{Quarter()},320,PLN"
        );
        var before = await PositionsAsync(Month);
        await ImportAsync(Exchange("2025-07-01"));
        await ImportAsync(
            $"{Key}FR,BE,RTE,1,2025-07-01",
            "date,currency,per_eur\n2025-07-01,PLN,5\n2025-06-02,CZK,25",
            "run,due_days\ninitial,10"
        );

        await RequestAsync("withdraw", import, "--reason", "Wrong");
        string[] tables =
        [
            $"{Key}FR,BE,RTE,1,2025-06-01",
            $"{Key}AT,CZ,APG,1,2025-06-30",
            "date,currency,per_eur\n2025-05-31,PLN,5",
            "name,value\nrules-version,1",
            BelgianPrice(70, "2025-06-20"),
            $"{PriceHeader}rr,FR,2025-06-30T21:00Z,2025-06-30T23:00Z,1",
        ];
        foreach (var table in tables)
            await RequestAsync("import", Write(table), "--reason", "Late");

        Assert.Equal(
            [Day, "2025-06-01..2025-06-30", "2025-06-30", Day, Day, "2025-06-20", "2025-06-30"],
            (await RowsAsync("requests", Month)).Pick("days")
        );
        Assert.Empty(await RowsAsync("requests", "2025-07"));
        await RunAsync("settle", Month);
        Assert.Equal(before, await PositionsAsync(Month));
    }

    [Fact]
    public async Task An_effect_that_has_changed_must_be_seen_again_and_a_rejected_file_is_kept()
    {
        await CloseAsync();
        var first = await RequestAsync("import", Write(BelgianPrice(90)), "--reason", "First");
        var second = await RequestAsync("import", Write(BelgianPrice(100)), "--reason", "Second");
        var third = await RequestAsync("import", Write(BelgianPrice(110)), "--reason", "Third");
        await RunAsync("request", "approve", first, "--user", "ben");

        await RefusedAsync("ELIA: -125.00 EUR, in place of -250.00 EUR", "request", "approve", second, "--user", "ben");
        await RefusedAsync("no longer the one", "request", "approve", second, "--seen", third, "--user", "ben");
        Assert.Equal(
            125,
            (await RowsAsync("request", "show", second)).Where(row => row["party"] == "RTE").Sum("amount_eur")
        );
        await RunAsync("request", "approve", second, "--seen", await PositionAsync(), "--user", "ben");
        await RunAsync("request", "reject", third, "--reason", "Unconfirmed", "--user", "ben");
        Assert.Equal(BelgianPrice(110), (await RunAsync("source", third)).Output);

        var import = (await RowsAsync("sources"))[^1]["import"];
        await RunAsync(
            "request",
            "approve",
            await RequestAsync("withdraw", import, "--reason", "Wrong"),
            "--user",
            "ben"
        );
        Assert.Contains("90", (await RowsAsync("inputs", Day)).Pick("value"));
        Assert.Equal(
            ["approved,125.00", "approved,125.00", "rejected,375.00", "approved,125.00"],
            (await RowsAsync("requests")).Pick("status,moves_eur")
        );

        await RunAsync("backup", "--out", PathOf("backup.zip"));
        await UseBlankDatabaseAsync();
        await RunAsync("restore", PathOf("backup.zip"));
        await RunAsync("verify");
    }

    [Fact]
    public async Task An_approval_does_not_overwrite_a_newer_value_of_an_open_day_unseen()
    {
        await CloseAsync();
        var request = await RequestAsync(
            "import",
            Write(BelgianPrice(90)),
            Write(BelgianPrice(30, "2025-07-01")),
            "--reason",
            "Late"
        );
        await ImportAsync(BelgianPrice(12, "2025-07-01"));

        await RefusedAsync("values that it would replace have changed", "request", "approve", request, "--user", "ben");
        Assert.Contains(
            "issue 2025-06`",
            (await RunAsync("request", "approve", request, "--seen", await PositionAsync(), "--user", "ben")).Error
        );
    }

    [Fact]
    public async Task Verify_finds_a_closed_day_that_was_changed_past_the_request()
    {
        var import = long.Parse(await CloseAsync());
        var request = long.Parse(await RequestAsync("import", Write(BelgianPrice(90)), "--reason", "First"));
        await using (var ledger = await OpenAsync())
        {
            var header = (await (await ledger.AsOfAsync(null, Cancellation)).ReadAsync<ImportRecorded>(import)).Header;
            foreach (
                var forged in new[]
                {
                    PendingEvent.Of(new ImportWithdrawn(import, header.CommitEnd, "Forged"), header.Days),
                    PendingEvent.Of(new RequestApproved(request, ClosedEffect.None), header.Days),
                }
            )
                await ledger.Gate.PassAsync(commit => commit.AppendAsync(new("anna", "test"), [forged]), Cancellation);
        }

        var output = (await TryAsync("verify", "--format", "csv")).Expect(ExitStatus.Difference).Output;
        Assert.Contains("changes a closed day without an approved request", output);
        Assert.Contains("decides a request of its own user", output);
    }

    private async Task<string> CloseAsync(params string[] corrections)
    {
        var import = await ImportAsync(Exchange());
        if (corrections.Length > 0)
            await CorrectAsync("In złoty", corrections);
        await RunAsync("settle", Month);
        await RunAsync("issue", Month, "--user", "anna");
        await RunAsync("approve", Month, "--user", "ben");
        await RunAsync("close", Month);
        return import;
    }

    private async Task<string> RequestAsync(params string[] command) =>
        (await TryAsync([.. command, "--user", "anna", "--format", "json"])).Expect(ExitStatus.Waiting).Rows()[0][
            "request"
        ];

    private async Task RefusedAsync(string cause, params string[] command) =>
        Assert.Contains(cause, (await TryAsync(command)).Expect(ExitStatus.Refused).Error);

    private async Task ExpectNextAsync(string step, string detail)
    {
        var next = (await RowsAsync("checklist", Month)).First(row => row["state"] == "open");
        Assert.Equal(step, next["step"]);
        Assert.Contains(detail, next["detail"]);
    }
}

using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

public sealed class AuditTests : LedgerTest
{
    [Fact]
    public async Task An_explanation_leads_to_the_source_row_and_the_value_that_it_replaced()
    {
        await AuditedHistoryAsync();
        var rows = await RowsAsync(
            "explain",
            "2025-06",
            "--party",
            "ELIA",
            "--at",
            $"{Day}T10:07Z",
            "--component",
            "energy"
        );

        Assert.Contains(
            "12:00–12:15 CEST: −(100 MW × 900 s × 90 EUR/MWh),-2250",
            rows.Where(row => row["kind"] == "term").Pick("text,exact_eur")
        );
        Assert.Contains(rows, row => row["kind"] == "article" && row["text"].Contains("Settlement, Art. 3"));
        var prices = rows.FindAll(row => row["text"].StartsWith("mfrr-sa price BE", StringComparison.Ordinal));
        Assert.Equal(
            [
                $"input,90 EUR/MWh,anna,{PathOf("3.csv")},2,Republished",
                $"replaced,80 EUR/MWh,anna,{PathOf("2.csv")},3,",
            ],
            prices.Pick("kind,value,user,file,row,reason")
        );
        Assert.Equal(Exchange()[1], (await RunAsync("source", prices[1]["sha256"][..12])).Output);
    }

    [Fact]
    public async Task A_total_is_explained_by_its_parts()
    {
        await ImportAsync([
            .. new RandomMarket(1).Tables(),
            .. Exchange("2025-06-03").Select(table => table.Replace("FR", "SE4")),
        ]);
        await RunAsync("settle", "2025-06");

        foreach (var period in (string[])["2025-06", Day])
        {
            var rows = (await RowsAsync("explain", period, "--party", "SVK")).ToLookup(row => row["kind"]);
            var total = (await RowsAsync("positions", period, "--party", "SVK")).Sum("amount_eur");
            Assert.Equal((total, total), (rows["total"].Sum("amount_eur"), rows["part"].Sum("amount_eur")));
            Assert.NotEmpty(rows["input"]);
        }
    }

    [Fact]
    public async Task A_change_is_attributed_to_its_imports_in_their_order()
    {
        await ImportAsync(Exchange());
        var from = await PositionAsync();
        var price = await CorrectAsync("Price", BelgianPrice(90));
        await ImportAsync(Exchange("2025-07-01"));
        var volume = await CorrectAsync("Volume", $"{FlowHeader}mfrr-sa,FR,BE,{Quarter()},200");
        var key = await CorrectAsync("Key", "area_a,area_b,party,share\nFR,BE,RTE,1");
        var to = await PositionAsync();
        await RunAsync("withdraw", price, "--reason", "Wrong");

        Assert.Equal(
            [
                $"RTE,import {price}: Price,125.00",
                $"RTE,import {volume}: Volume,1750.00",
                $"RTE,import {key}: Key,1000.00",
            ],
            (await RowsAsync("diff", "2025-06", "--from", from, "--to", to, "--party", "RTE")).Pick(
                "party,cause,amount_eur"
            )
        );
        Assert.Equal(
            ["ELIA,500.00", "RTE,-500.00"],
            (await RowsAsync("diff", "2025-06", "--from", to)).Pick("party,amount_eur")
        );
        Assert.Equal(
            (await RowsAsync("recompute", "2025", "--party", "RTE")).Sum("amount_eur"),
            (await RowsAsync("diff", "2025", "--from", "0", "--party", "RTE")).Sum("amount_eur")
        );
        (await TryAsync("diff", "2025-06", "--from", to, "--to", from)).Expect(ExitStatus.Refused);

        await CorrectAsync("Erased", $"{PriceHeader}mfrr-sa,BE,{Quarter()},void");
        (await TryAsync("diff", "2025-06", "--from", from)).Expect(ExitStatus.Gaps);
    }

    [Fact]
    public async Task A_dry_run_shows_what_the_rerun_will_and_records_nothing()
    {
        var market = new RandomMarket(3);
        await ImportAsync(market.Tables());
        await RunAsync("settle", Day);
        var position = await PositionAsync();
        string[] files =
        [
            .. RandomMarket
                .TablesOf(market.Correction().New)
                .Append("area_a,area_b,party,share\nDK1,DK2,CABLE,1")
                .Select(Write),
        ];

        var preview = await RunAsync(["import", .. files, "--dry-run", "--format", "json"]);
        Assert.Contains("It needs a reason", preview.Error);
        Assert.Equal(position, await PositionAsync());

        await RunAsync(["import", .. files, "--reason", "Corrected"]);
        await RunAsync("settle", Day);
        Assert.NotEmpty(preview.Rows());
        Assert.Equal((await RowsAsync("adjustments", Day)).Pick(Totals), preview.Rows().Pick(Totals));
    }

    [Theory]
    [InlineData("party,month,amount_eur\nELIA,2025-06,-1625", "0", "")]
    [InlineData("party;day;amount_eur\nelia;02.06.2025;-1.625,04", "0.05", "")]
    [InlineData("party,day,amount_eur\nELIA,2025-06-02,-1625.06", "0.05", "differs,-0.06")]
    [InlineData("party,component,amount_eur\nRTE,energy,1250", "0", "only ours,-375.00")]
    [InlineData("party,start,amount_eur\nRTE,2025-06-02T10:00Z,1625\nRTE,2025-06-02T10:15Z,5", "0", "only theirs,5.00")]
    public async Task Figures_are_compared_at_their_own_detail(string figures, string tolerance, string differences)
    {
        await ImportAsync(Exchange());
        (await TryAsync("reconcile", Write(figures))).Expect(ExitStatus.Gaps);
        await RunAsync("settle", Day);

        var outcome = (
            await TryAsync("reconcile", Write(figures), "--tolerance", tolerance, "--format", "json")
        ).Expect(differences == "" ? ExitStatus.Done : ExitStatus.Difference);
        Assert.Equal(differences, string.Join(' ', outcome.Rows().Pick("result,difference_eur")));
    }

    [Theory, InlineData("lines"), InlineData("positions")]
    public async Task Our_own_reports_reconcile(string report)
    {
        await ImportAsync(new RandomMarket(1).Tables());
        await RunAsync("settle", Day);
        await RunAsync(report, Day, "--out", PathOf("ours.csv"));

        Assert.Contains("0 of ", (await RunAsync("reconcile", PathOf("ours.csv"), "--complete")).Error);
    }

    [Fact]
    public async Task The_log_is_narrowed_by_area_and_party()
    {
        var french = await ImportAsync(Exchange());
        var swedish = await ImportAsync($"{PriceHeader}rr,SE4,{Quarter()},1");

        Assert.Equal(["1", swedish], (await RowsAsync("log", "--area", "se4", "--type", "import")).Pick("position"));
        Assert.Equal(
            ["1", french],
            (await RowsAsync("log", Day, "--party", "RTE", "--type", "import")).Pick("position")
        );
        (await TryAsync("log", "--area", "Atlantis")).Expect(ExitStatus.Refused);
    }
}

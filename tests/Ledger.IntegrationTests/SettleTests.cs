using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

public sealed class SettleTests : LedgerTest
{
    private static readonly string[] ThreeDays = ["2025-06-02", "2025-06-03", "2025-06-04"];

    [Fact]
    public async Task A_run_stands_when_an_adjustment_is_only_described_anew()
    {
        await ImportAsync([.. Exchange(), Adjustment("RTE", "Overload,")]);
        await RunAsync("settle", Day);

        await CorrectAsync("Published", Adjustment("RTE", $"Overload of a line,{Day}T10:40Z"));
        Assert.Equal([Day], await DaysAsync("settled"));
        Assert.Contains("Nothing to settle", (await RunAsync("settle", Day)).Error);

        await CorrectAsync("The other side asked", Adjustment("ELIA", "Overload,"));
        Assert.Equal([Day], await DaysAsync("stale"));

        static string Adjustment(string party, string description) =>
            $"id,from,to,start,end,requested_by,limit_mw,reason,published_at\nA-1,FR,BE,{Quarter()},{party},50,{description}";
    }

    [Fact]
    public async Task A_gap_refuses_the_period_unless_the_run_is_provisional()
    {
        await ImportAsync([.. Exchange(), $"{FlowHeader}rr,FR,ES,{Quarter("2025-06-03")},4"]);
        var before = await PositionAsync();

        Assert.Contains(
            "no rr price for ES: 2025-06-03 12:00–12:15 CEST",
            (await TryAsync("settle", "2025-06")).Expect(ExitStatus.Gaps).Error
        );
        (await TryAsync("recompute", "2025-06")).Expect(ExitStatus.Gaps);
        Assert.Equal(2, (await TryAsync("gaps", "2025-06", "--format", "json")).Expect(ExitStatus.Gaps).Rows().Count);
        Assert.Equal(before, await PositionAsync());

        Assert.Contains("left out provisionally", (await RunAsync("settle", "2025-06", "--provisional")).Error);
        Assert.Contains("Nothing to settle", (await RunAsync("settle", "2025-06", "--provisional")).Error);
        Assert.Contains(
            "Provisional, without the entries that have gaps: 2025-06-03",
            (await RunAsync("positions", "2025-06")).Error
        );
        (await TryAsync("settle", "2025-06")).Expect(ExitStatus.Gaps);

        await ImportAsync($"{PriceHeader}rr,FR,{Quarter("2025-06-03")},10\nrr,ES,{Quarter("2025-06-03")},10");
        await RunAsync("settle", "2025-06");
        var adjustments = await RowsAsync("adjustments", "2025-06");
        Assert.Equal(["REE,rr,energy,-10.00", "RTE,rr,energy,10.00"], adjustments.Pick(Totals));
        Assert.StartsWith("new data in ", adjustments[0]["reason"]);
    }

    [Theory]
    [InlineData($"{PriceHeader}mfrr-sa,BE,2025-06-03T10:00Z,2025-06-03T10:15Z,90", "2025-06-03")]
    [InlineData($"{PriceHeader}mfrr-sa,BE,2025-06-03T10:00Z,2025-06-03T10:05Z,80", "")]
    [InlineData("area,tso,valid_from\nBE,OTHER,2025-06-04", "2025-06-04")]
    [InlineData("area,tso\nPT,OTHER\nXX,NEW", "")]
    [InlineData("area,tso,country\nBE,ELIA,LU", "")]
    [InlineData("area_a,area_b,party,share,valid_to\nFR,BE,RTE,1,2025-06-03", "2025-06-02 2025-06-03")]
    [InlineData("area_a,area_b,party,share\nFR,ES,RTE,1", "")]
    [InlineData("area_a,area_b,price\nNL,NO2,imbalance", "")]
    [InlineData("area_a,area_b,price,period_minutes\nPL,SE4,imbalance,60", "2025-06-04")]
    [InlineData("currency,date,per_eur\nPLN,2025-06-01,5", "2025-06-04")]
    [InlineData("currency,date,per_eur\nPLN,2025-05-31,5\nPLN,2025-06-05,5\nDKK,2025-06-03,7", "")]
    [InlineData("name,value,valid_from,valid_to\nrules,proposal,2025-06-03,2025-06-03", "2025-06-03")]
    [InlineData("name,value\nrules,adopted\nprice-limit,99999\nnetting-period,quarter-hour", "")]
    [InlineData("name,value,valid_from\nprice-limit,15000,2025-06-03", "2025-06-03 2025-06-04")]
    [InlineData("region,area\nWEST,FR\nWEST,BE", "")]
    [InlineData(
        "id,from,to,start,end,requested_by,limit_mw,reason\nA,FR,BE,2025-06-02 23:00,2025-06-03 00:00,RTE,0,x",
        "2025-06-02"
    )]
    [InlineData("id,from,to,direction,activated_at,mw\nD,FR,BE,up,2025-06-02 23:50,10", "2025-06-02 2025-06-03")]
    [InlineData("id,from,to,direction,activated_at,mw\nD,FR,BE,up,2025-06-02 23:55,10", "2025-06-03")]
    public async Task Exactly_the_days_that_a_change_touches_become_stale(string change, string stale)
    {
        var last = Quarter(ThreeDays[2]);
        await ImportAsync([
            .. ThreeDays.SelectMany(day => Exchange(day)),
            $"{FlowHeader}metered,PL,SE4,{last},8\nscheduled,PL,SE4,{last},4",
            $"product,area,start,end,price,currency\nimbalance,PL,{last},400,PLN\nimbalance,SE4,{last},50,",
            "currency,date,per_eur\nPLN,2025-06-01,4",
        ]);
        await RunAsync("settle", "2025-06");

        var import = await CorrectAsync("A change", change);
        Assert.Equal(stale, string.Join(' ', await DaysAsync("stale")));

        await RunAsync("withdraw", import, "--reason", "Back again");
        Assert.Equal(ThreeDays, await DaysAsync("settled"));
    }

    [Fact]
    public async Task An_activation_that_moves_leaves_its_old_day_whatever_is_withdrawn()
    {
        await ImportAsync(
            $"{PriceHeader}mfrr-da,CZ,2025-06-02,2025-06-05,100\nmfrr-da,SK,2025-06-02,2025-06-05,100",
            $"{PriceHeader}mfrr-sa,CZ,2025-06-02,2025-06-05,90\nmfrr-sa,SK,2025-06-02,2025-06-05,90"
        );
        List<string> imports = [];
        foreach (var day in ThreeDays)
        {
            imports.Add(
                await CorrectAsync(
                    "The day was wrong",
                    $"id,from,to,direction,activated_at,mw\nD,CZ,SK,up,{day}T10:01:30Z,60"
                )
            );
            await RunAsync("settle", "2025-06");
            Assert.Equal([day], (await RowsAsync("lines", "2025-06")).Select(line => line["start"][..10]).Distinct());
        }

        await RunAsync("withdraw", imports[1], "--reason", "Superseded");
        Assert.Empty(await DaysAsync("stale"));
        await RunAsync("withdraw", imports[2], "--reason", "It was right at first");
        Assert.Equal([ThreeDays[0], ThreeDays[2]], await DaysAsync("stale"));
    }

    [Fact]
    public async Task Withdrawing_all_inputs_reverses_the_run()
    {
        var import = await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await CorrectAsync("Of no account here", "area,tso\nPT,OTHER");
        await RunAsync("withdraw", import, "--reason", "@the wrong ledger");

        Assert.Contains(
            $"Stale, since inputs changed after the latest run: {Day}",
            (await RunAsync("positions", Day)).Error
        );
        Assert.Empty(await RowsAsync("settle", Day));
        Assert.Contains(
            "RTE,energy,-1250.00,@the wrong ledger",
            (await RowsAsync("adjustments", Day, "--party", "rte")).Pick("party,component,amount_eur,reason")
        );
    }

    [Theory]
    [InlineData("2025-03-30", "2025-03-31", 92)]
    [InlineData("2025-10-26", "2025-10-27", 100)]
    public async Task A_day_with_a_clock_change_has_all_its_quarter_hours(string day, string next, int quarters)
    {
        var whole = $"{day} 00:00,{next} 00:00";
        await ImportAsync(
            $"{FlowHeader}afrr,AT,CZ,{whole},4\nmetered,NL,NO2,{whole},8\nscheduled,NL,NO2,{whole},4",
            $"{PriceHeader}afrr,AT,{whole},10\nafrr,CZ,{whole},10\nday-ahead,NL,{whole},30\nday-ahead,NO2,{whole},10"
        );

        var positions = (await RowsAsync("settle", day[..7])).Pick(Totals);

        Assert.Contains($"APG,afrr,energy,{quarters * 10}.00", positions);
        Assert.Contains($"TENNET-NL,link,unintended,{quarters * 20}.00", positions);
        Assert.Equal(quarters, (await RowsAsync("lines", day, "--party", "APG")).Pick("start").Distinct().Count());
        Assert.Equal([day], await DaysAsync("settled"));
    }

    [Fact]
    public async Task The_other_rule_set_is_shown_without_being_recorded()
    {
        await ImportAsync([
            .. Exchange(),
            "area_a,area_b,party,share\nFR,BE,RTE,1",
            $"product,group,area,start,end\nmfrr,W,FR,{Quarter()}\nmfrr,W,BE,{Quarter()}",
        ]);
        Assert.Contains("RTE,mfrr-sa,congestion-income,750.00", (await RowsAsync("settle", Day)).Pick(Totals));
        var position = await PositionAsync();

        Assert.Contains(
            "RTE,mfrr-sa,congestion-income,375.00",
            (await RowsAsync("recompute", Day, "--rules", "proposal")).Pick(Totals)
        );
        Assert.Equal(position, await PositionAsync());
    }
}

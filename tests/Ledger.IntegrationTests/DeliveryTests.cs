using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

public sealed class DeliveryTests : LedgerTest
{
    private const string Expected = "sender,table,product,area,from,to,due_days,valid_from,valid_to\n";
    private const string TwoDays = "2025-06-02..2025-06-03";
    private const string BothDays = "2025-06-01T22:00Z,2025-06-03T22:00Z";
    private const string Prices = $"{PriceHeader}mfrr-sa,FR,{BothDays},50\nmfrr-sa,BE,{BothDays},80";

    [Fact]
    public async Task A_late_sender_blocks_the_period_until_it_delivers()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", TwoDays);
        Assert.Contains("Warning: The statements leave out 1 empty day", (await RunAsync("issue", TwoDays)).Error);
        var before = await PositionAsync();

        await ImportAsync($"{Expected}MARI,flows,mfrr-sa,,BE,FR,1,2025-06-02,2025-06-03");
        Assert.Equal(
            [
                "2025-06-02,MARI,partial,85500,2025-06-03T22:00:00Z,yes",
                "2025-06-03,MARI,missing,86400,2025-06-04T22:00:00Z,yes",
            ],
            (await OwedAsync("deliveries", "2025")).Pick("day,sender,state,missing_seconds,due_at,late")
        );
        Assert.Equal(
            ["MARI has not delivered the mfrr-sa flows between BE and FR"],
            (await OwedAsync("gaps", "2025-06-03")).Pick("text")
        );
        Assert.Equal(["provisional,partial", "missing,missing"], (await RowsAsync("days")).Pick("state,deliveries"));
        foreach (var verb in new[] { "settle", "issue", "approve" })
            Assert.Contains(
                "MARI has not",
                (await TryAsync(verb, TwoDays, "--user", "ben")).Expect(ExitStatus.Gaps).Error
            );
        await RunAsync("settle", TwoDays, "--provisional");
        Assert.Empty(await RowsAsync("deliveries", TwoDays, "--as-of", before));

        var delivery = await CorrectAsync("All of it", $"{FlowHeader}mfrr-sa,FR,BE,{BothDays},100", Prices);
        Assert.Equal(["complete", "complete"], (await RowsAsync("deliveries", TwoDays)).Pick("state"));

        // Days to come are listed, but they keep no one from settling or stating the past.
        await ImportAsync($"{Expected}MARI,prices,rr,,,,,2190-01-01,2190-01-01");
        Assert.Equal(["missing,no"], (await OwedAsync("deliveries", "2190")).Pick("state,late"));
        await RunAsync("settle", "2025..2190");
        await RunAsync("issue", TwoDays);
        await RunAsync("verify");

        await RunAsync("withdraw", delivery, "--reason", "Wrong");
        Assert.Equal(["partial", "missing"], (await OwedAsync("deliveries", TwoDays)).Pick("state"));
        Assert.Equal(
            [delivery, delivery],
            (await RowsAsync("sources")).Where(file => file["state"] == "withdrawn").Pick("import")
        );
    }

    [Fact]
    public async Task The_proposal_names_who_imported_and_can_be_imported_as_it_is()
    {
        await RunAsync("import", Write($"{FlowHeader}mfrr-sa,FR,BE,{BothDays},100"), "--user", "mari");
        await ImportAsync(Prices, $"{PriceHeader}mfrr-da,BE,{Quarter()},90");

        var proposal = await RunAsync("expect", "--like", "2025-06");

        Assert.Contains("mari,flows,mfrr-sa,,BE,FR,1,2025-06-02,", proposal.Output);
        Assert.Contains("while something happens: mfrr-da prices for BE", proposal.Error);
        await ImportAsync(proposal.Output);
        Assert.Equal(Enumerable.Repeat("complete", 6), (await RowsAsync("deliveries", TwoDays)).Pick("state"));
        await OwedAsync("deliveries", "2025-06-04");
    }

    [Fact]
    public async Task Every_replaced_value_is_a_change_and_so_is_a_default_of_a_final_day()
    {
        const string Key = "area_a,area_b,party,share,valid_from\nBE,FR,RTE,1,";
        await ImportAsync([
            .. Exchange(),
            $"{PriceHeader}mfrr-sa,BE,{Day}T10:15Z,{Day}T10:30Z,80\nmfrr-sa,BE,{Day}T10:30Z,{Day}T10:45Z,70",
        ]);
        var hour = await CorrectAsync("One price", $"{PriceHeader}mfrr-sa,BE,{Day}T10:00Z,{Day}T11:00Z,90");
        Assert.Equal(["80 EUR/MWh", "80 EUR/MWh", "70 EUR/MWh"], (await RowsAsync("changes", hour)).Pick("before"));

        const string Limit = "id,from,to,start,end,requested_by,limit_mw,reason\nA,AT,CZ,2025-07-01T10:00Z,";
        await ImportAsync(
            $"{Limit}2025-07-01T11:00Z,APG,5,Works\nA,AT,CZ,2025-07-01T11:00Z,2025-07-01T12:00Z,APG,6,Works"
        );
        var joined = await CorrectAsync("One limit", $"{Limit}2025-07-01T12:00Z,APG,7,Works");
        Assert.Equal(
            ["limit_mw=5", "limit_mw=6"],
            (await RowsAsync("changes", joined)).Select(change =>
                change["before"].Split(", ").Single(cell => cell.StartsWith("limit", StringComparison.Ordinal))
            )
        );

        await RunAsync("settle", Day);
        await RunAsync("issue", Day);
        await RunAsync("approve", Day, "--user", "ben");
        await ImportAsync($"{Key}2025-07-01", "name,value\nprice-limit,99999");
        foreach (
            var table in new[]
            {
                Key,
                "name,value\nrules,proposal",
                "region,area\nWEST,FR",
                "area_a,area_b,price\nBE,FR,day-ahead",
            }
        )
            Assert.Contains("(the default)", (await TryAsync("import", Write(table))).Expect(ExitStatus.Refused).Error);

        Assert.Equal(
            ["party=ELIA, share=1/2; party=RTE, share=1/2 (the default)"],
            (await RowsAsync("changes", await CorrectAsync("Agreed", Key))).Pick("before")
        );
    }

    private async Task<List<Dictionary<string, string>>> OwedAsync(params string[] args) =>
        (await TryAsync([.. args, "--format", "json"])).Expect(ExitStatus.Gaps).Rows();
}

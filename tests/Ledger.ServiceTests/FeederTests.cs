namespace Ledger.ServiceTests;

[Slow]
public sealed class FeederTests : ServiceTest
{
    private const string Adjustment = "id,from,to,start,end,requested_by,limit_mw,reason\n";
    private const string Rate = "currency,date,per_eur\nPLN,2025-06-02,4.25";
    private const string Expectation = "sender,table,product,valid_from\nMARI,flows,rr,2025-06-03";

    [Fact]
    public async Task A_feeder_stays_within_its_limits_and_leaves_the_terms_of_final_days_alone()
    {
        await AuditedHistoryAsync();
        await ImportAsync($"{Adjustment}A,AT,CZ,{Quarter("2025-07-01")},APG,5,Works");
        await StartAsync(settings => settings with { QueuesReruns = false });

        Assert.Contains("ELIA", (await AddAsync("role=tso&party=ELAI")).Expect(400).Body);
        foreach (var wrong in new[] { "role=officer&areas=BE", "role=feeder&areas=XY", "role=feeder&tables=flow" })
            (await AddAsync(wrong)).Expect(400);
        (await AddAsync("role=feeder&tables=flows,capacity%20adjustments,expected-deliveries&areas=be")).Expect(200);
        var token = (await PostAsync("admin", "/api/users/renew?account=be")).Rows()[0]["token"];
        Assert.Contains(
            "be,capacity adjustments, expected deliveries, flows,BE",
            (await GetAsync("admin", "/api/users")).Rows().Pick("name,tables,areas")
        );

        var before = await PositionAsync();
        var own = $"{FlowHeader}afrr,FR,BE,{Quarter("2025-07-01")},1";
        await ForbiddenAsync(token, $"{own}\nafrr,AT,CZ,{Quarter()},1", "row 3: neither AT nor CZ");
        await ForbiddenAsync(token, BelgianPrice(1), "row 2: the table of prices");
        await ForbiddenAsync(token, $"{Adjustment}A,,,,,,void,", "outside the feeder");
        await ForbiddenAsync("feeder", Expectation, "affects other senders");
        await ForbiddenAsync("feeder", "layout,table,heading,column\nmine,prices,Tarif,price", "affects other senders");
        await ForbiddenAsync("feeder", "name,value\nrules,proposal", "final statements");
        await ForbiddenAsync("feeder", "area_a,area_b,party,share\nBE,FR,RTE,1", "final statements");
        await ForbiddenAsync("feeder", "area,tso\nBE,RTE", "final statements");
        Assert.Equal(before, await PositionAsync());

        (await PostAsync(token, "/api/imports", own)).Expect(200);
        (await PostAsync(token, "/api/imports", Expectation)).Expect(200);
        (await PostAsync("feeder", "/api/imports", Rate)).Expect(200);
        (await PostAsync("feeder", "/api/imports", "name,value,valid_from\nrules,proposal,2025-07-01")).Expect(200);
        Assert.Contains("nothing delivered", (await GetAsync("officer", "/?period=2025-06")).Expect(200).Body);
        Assert.Contains("MARI", (await GetAsync("officer", "/reports/deliveries?period=2025-06")).Expect(200).Body);
        Assert.Contains("mfrr-sa", (await GetAsync("officer", "/reports/expect?like=2025-06")).Expect(200).Body);
        Assert.Contains("feeder-limited", (await RowsAsync("log")).Pick("type"));
        await RunAsync("verify");

        Task<Reply> AddAsync(string query) => PostAsync("admin", $"/api/users?account=be&{query}");
    }

    private async Task ForbiddenAsync(string user, string table, string words) =>
        Assert.Contains(words, (await PostAsync(user, "/api/imports?reason=Why", table)).Expect(403).Body);
}

namespace Ledger.IntegrationTests;

public sealed class ExplainTests : LedgerTest
{
    [Fact]
    public async Task Two_bills_with_equal_postings_are_each_explained_as_themselves()
    {
        var rows = await ExplainAsync("explain-twin-bills", "2025-06-02", "ELIA");

        Assert.Equal(
            [
                "article,Netting, Art. 12(3)",
                "article,Netting, Art. 12(5)",
                "input,platform costs, HOSTING",
                "input,platform costs, STUDY-7",
            ],
            rows.Where(row => row.Contains("Art. 12") || row.Contains("platform costs")).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task Both_sides_of_a_link_inside_one_TSO_are_shown()
    {
        await RunAsync(
            "import",
            Write(
                "product,from,to,start,end,mw\nmetered,DK1,DK2,2025-06-02 23:45,2025-06-03 00:15,14\nscheduled,DK1,DK2,2025-06-02 23:45,2025-06-03 00:15,10"
            ),
            Write(
                "product,area,start,end,price\nregulating,DK1,2025-06-02 23:45,2025-06-03 00:15,40\nregulating,DK2,2025-06-02 23:45,2025-06-03 00:15,60"
            )
        );
        await RunAsync("settle", "2025-06");

        foreach (var period in (string[])["2025-06-02", "2025-06"])
        {
            var rows = (await RowsAsync("explain", period, "--party", "ENERGINET")).Pick("kind,text,amount_eur");
            Assert.Contains("posting,unintended of DK1 on DK1→DK2,50.00", rows);
            Assert.Contains("posting,unintended of DK2 on DK1→DK2,-50.00", rows);
        }
    }

    [Fact]
    public async Task A_bill_for_a_period_shows_the_members_of_each_part()
    {
        var rows = await ExplainAsync("cost-period", "2026-01-15", "ELIA");

        Assert.Contains("step,2025-01-01..2025-06-30, 181 of 365 days: the members are ELIA and RTE", rows);
        Assert.Contains("input,members, ELIA", rows);
    }

    private async Task<List<string>> ExplainAsync(string name, string day, string party)
    {
        await RunAsync("import", Checkout.PathOf($"tests/cases/{name}/input"));
        await RunAsync("settle", day);
        return [.. (await RowsAsync("explain", day, "--party", party)).Pick("kind,text")];
    }
}

namespace Ledger.IntegrationTests;

[Slow]
public sealed class ComputedPriceTests : LedgerTest
{
    private const string Bids = "id,product,area,direction,start,end,mw,price\n";

    [Fact]
    public async Task An_explanation_leads_on_to_the_bids_as_they_were_when_the_price_was_computed()
    {
        await ImportAsync([
            .. Exchange(),
            $"{Bids}B1,mfrr,BE,up,{Quarter()},100,95\nB2,mfrr,BE,up,{Quarter()},100,120",
            $"bid,start,end,mw\nB1,{Quarter()},30",
        ]);
        await RunAsync("cbmp", Day, "--record", "--reason", "Recomputed");
        await CorrectAsync("Later", $"{Bids}B1,mfrr,BE,up,{Quarter()},100,97");
        await RunAsync("settle", Day);

        var grounds = (await RowsAsync("explain", Day, "--party", "ELIA", "--component", "energy")).FindAll(row =>
            row["text"].StartsWith("behind the computed prices", StringComparison.Ordinal)
        );

        Assert.Equal(
            [
                $"behind the computed prices: energy bids, B1 {Day}T10:00:00Z",
                $"behind the computed prices: selections, B1 {Day}T10:00:00Z",
            ],
            grounds.Pick("text")
        );
        Assert.Contains("price=95", grounds[0]["value"]);
    }

    [Fact]
    public async Task Recording_a_price_erases_the_one_with_a_direction_that_it_corrects()
    {
        await ImportAsync(
            $"product,area,direction,start,end,price\nrr,FR,up,{Quarter()},80",
            $"{Bids}B1,rr,FR,up,{Quarter()},100,95",
            $"bid,start,end,mw\nB1,{Quarter()},30"
        );

        await RunAsync("cbmp", Day, "--record", "--reason", "Recomputed");

        var prices = (await RowsAsync("inputs", Day)).Where(row => row["kind"] == "price");
        Assert.Equal([",95"], prices.Pick("direction,value"));
    }

    [Fact]
    public async Task Recording_a_direct_price_leaves_the_other_direction_its_price()
    {
        await ImportAsync(
            $"{PriceHeader}mfrr-da,FR,{Quarter()},80\nmfrr-sa,FR,{Quarter()},60",
            $"{Bids}B1,mfrr,FR,up,{Quarter()},100,95",
            $"bid,start,end,mw,activated_at\nB1,{Quarter()},30,{Day}T10:00Z"
        );

        await RunAsync("cbmp", Day, "--record", "--reason", "Recomputed");

        var prices = (await RowsAsync("inputs", Day)).Where(row => row["product"] == "mfrr-da");
        Assert.Equal(["down,80", "up,95"], prices.Pick("direction,value"));
    }

    [Fact]
    public async Task A_provider_gets_the_price_of_its_own_window_for_the_second_part()
    {
        const string Next = $"{Day}T10:15Z,{Day}T10:30Z";
        await ImportAsync(
            $"{PriceHeader}mfrr-da,FR,{Quarter()},200\nmfrr-da,FR,{Next},500\nmfrr-sa,FR,{Next},60",
            $"{Bids}B1,mfrr,FR,up,{Quarter()},100,95",
            $"bid,start,end,mw,activated_at\nB1,{Next},40,{Day}T10:05Z"
        );

        Assert.Equal(["10,2000.00"], (await RowsAsync("providers", Day)).Pick("mwh,paid_eur"));
    }

    [Theory]
    [InlineData("2023-12-31", false)]
    [InlineData("2024-01-01", true)]
    public async Task Later_prices_of_aFRR_come_with_a_warning(string day, bool warns)
    {
        await ImportAsync($"{Bids}B1,afrr,FR,up,{Quarter(day)},100,95", $"bid,start,end,mw\nB1,{Quarter(day)},30");

        Assert.Equal(warns, (await RunAsync("cbmp", day)).Error.Contains("may be false"));
    }
}

namespace Ledger.UnitTests.Formats;

public sealed class PriceWarningTests
{
    private const string Prices = "product,area,start,end,price\n";

    [Theory]
    [InlineData("afrr", "2022-03-01", "-15000.01", "beyond ±15,000 EUR/MWh")]
    [InlineData("afrr", "2022-03-01", "15000", null)]
    [InlineData("afrr", "2022-02-28", "20000", null)]
    [InlineData("imbalance", "2025-06-02", "20000", null)]
    [InlineData("rr", "2026-01-01", "50", "the RR platform stopped")]
    [InlineData("rr", "2026-01-01", "void", null)]
    [InlineData("rr", "2025-12-31", "50", null)]
    public void An_unlikely_price_is_recorded_with_a_notice(string product, string day, string price, string? notice)
    {
        var ledger = MemoryLedger.Of($"{Prices}{product},FR,{day} 00:00,{day} 00:15,{price}");

        Assert.Single(ledger.Blocks);
        if (notice is null)
            Assert.Empty(ledger.Notices);
        else
            Assert.Contains(notice, Assert.Single(ledger.Notices));
    }

    [Fact]
    public void A_file_gets_one_notice_that_names_its_first_such_row()
    {
        const string Days = "2025-06-02 00:00,2025-06-09 00:00";

        var ledger = MemoryLedger.Of($"{Prices}afrr,AT,{Days},50\nafrr,FR,{Days},16000\nafrr,BE,{Days},17000");

        Assert.StartsWith("Warning: a.csv, row 3: the afrr price of 16000 EUR/MWh", Assert.Single(ledger.Notices));
    }

    [Fact]
    public void Bids_get_both_notices()
    {
        var ledger = MemoryLedger.Of(
            "id,product,area,direction,start,end,mw,price\nB,rr,FR,up,2026-02-02 00:00,2026-02-02 00:15,1,16000"
        );

        Assert.Equal(2, ledger.Notices.Count);
    }

    [Fact]
    public void Netted_volumes_cannot_be_published_before_their_end() =>
        Assert.Throws<RefusedException>(() =>
            MemoryLedger.Of("start,end,volumes_published_at\n2025-06-02 12:00,2025-06-02 12:15,2025-06-02 12:14")
        );
}

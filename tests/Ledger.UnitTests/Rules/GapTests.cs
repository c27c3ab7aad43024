using Ledger.Domain.Rules;

namespace Ledger.UnitTests.Rules;

public sealed class GapTests
{
    private const string Flows = "product,from,to,start,end,mw\n";
    private const string Prices = "product,area,direction,start,end,price\n";
    private const string Quarter = "2025-06-02 12:00,2025-06-02 12:15";
    private const string When = ": 2025-06-02 12:00–12:15 CEST";

    [Theory]
    [InlineData($"rr,FR,ES,{Quarter},5", $"rr,FR,,{Quarter},50", "no rr price for ES")]
    [InlineData($"rr,FR,DE-LU,{Quarter},5", $"rr,FR,,{Quarter},50\nrr,DE-LU,,{Quarter},50", "DE-LU has no TSO")]
    [InlineData(
        $"afrr,FR,DE-AMPRION,{Quarter},5",
        $"afrr,FR,,{Quarter},50\nafrr,DE-LU,,{Quarter},50",
        "no afrr price for DE-AMPRION"
    )]
    [InlineData(
        $"afrr,FR,ES,{Quarter},5",
        $"afrr,FR,,{Quarter},50\nafrr,ES,up,{Quarter},50\nafrr,ES,down,{Quarter},49",
        "ES has different afrr prices up and down"
    )]
    [InlineData(
        $"in,FR,ES,{Quarter},5",
        $"in-value,FR,up,{Quarter},50\nin-value,ES,up,{Quarter},50",
        "no in-value down price for FR"
    )]
    [InlineData(
        $"scheduled,NL,NO2,{Quarter},5",
        $"day-ahead,NL,,{Quarter},50\nday-ahead,NO2,,{Quarter},50",
        "NL/NO2 has a schedule but no metering"
    )]
    [InlineData(
        $"scheduled,EE,FI,{Quarter},5\nmetered,EE,FI,{Quarter},6",
        $"imbalance,EE,,{Quarter},50\nimbalance,FI,up,{Quarter},50\nimbalance,FI,down,{Quarter},40",
        "FI has two different imbalance prices"
    )]
    [InlineData(
        $"scheduled,DK1,NO2,{Quarter},5\nmetered,DK1,NO2,{Quarter},6",
        $"regulating,DK1,,{Quarter},50\nregulating,NO2,up,{Quarter},60\nday-ahead,NO2,,{Quarter},40",
        "NO2 has a regulating price for one direction only"
    )]
    public void A_gap_is_named_and_nothing_is_posted(string flows, string prices, string gap)
    {
        var day = Settle(flows, prices);

        Assert.Equal([gap + When], Finding.Lines(day.Gaps));
        Assert.Empty(day.Entries);
    }

    [Theory]
    [InlineData($"rr,FR,ES,{Quarter},0")]
    [InlineData($"scheduled,NL,NO2,{Quarter},5\nmetered,NO2,NL,{Quarter},-5")]
    [InlineData($"in,FR,BE,{Quarter},5\nin,BE,NL,{Quarter},5\nin,NL,FR,{Quarter},5")]
    public void No_volume_needs_no_price(string flows)
    {
        var day = Settle(flows, "");

        Assert.Empty(day.Gaps);
        Assert.Empty(day.Entries);
    }

    [Fact]
    public void Scattered_cycles_are_grouped_into_ranges()
    {
        var start = Instant.FromUtc(2025, 6, 2, 10, 0);
        var cycles = Enumerable.Range(0, 100).Append(2000).Select(index => start + Duration.FromSeconds(8 * index));
        var day = Settle(
            string.Join('\n', cycles.Select(at => $"afrr,FR,ES,{at.Iso()},{(at + Duration.FromSeconds(4)).Iso()},5")),
            "afrr,FR,,2025-06-02,2025-06-03,50"
        );

        Assert.Equal(
            ["no afrr price for ES: 2025-06-02 12:00–12:13:16 CEST (400 s of it), 2025-06-02 16:26:40–16:26:44 CEST"],
            Finding.Lines(day.Gaps)
        );
        Assert.Contains(day.Notices, notice => notice.Text.Contains("has a hole"));
    }

    private static DaySettlement Settle(string flows, string prices) =>
        MemoryLedger.Of(Flows + flows, Prices + prices).Settle(new(2025, 6, 2));
}

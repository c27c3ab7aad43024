using static Ledger.TestKit.Documents;

namespace Ledger.UnitTests.Formats;

/// <summary>Of published day-ahead prices, only those of the coupled market are recorded.</summary>
public sealed class AuctionTests
{
    private const string Before = "2025-09-30";
    private const string After = "2025-10-01";

    [Theory]
    [InlineData("exaa-as-day-ahead/quarter.csv")]
    [InlineData("exaa-as-day-ahead/quarter.xml")]
    public void The_quarter_hours_of_EXAA_alone_give_nothing(string file) =>
        Assert.Contains(Assert.Throws<RefusedException>(() => MemoryLedger.Of(Read(file))).Details.Worded(), notice =>
            notice.Contains("passed over 4 day-ahead prices of DE-LU") && notice.Contains("EXAA")
        );

    [Theory]
    [InlineData("two-resolutions/a44.xml", "DE-LU 120")]
    [InlineData("two-resolutions/bulk.csv", "DE-LU 120|NL 118")]
    public void A_second_series_does_not_cost_the_file(string file, string prices) =>
        Assert.Equal(
            prices.Split('|'),
            MemoryLedger
                .Of(Read(file))
                .Steps()
                .Select(step => step.Split(' '))
                .Select(words => $"{words[2]} {words[4]}")
        );

    [Theory]
    [InlineData(At, Before, null, "1=5 2=5 3=5 4=5", "5")]
    [InlineData(At, After, null, "1=5 2=6 3=7 4=8", "5 6 7 8")]
    [InlineData(Cz, Before, null, "1=5 2=6 3=7 4=8", "5 6 7 8")]
    [InlineData(Cz, Before, "1=9", "1=5 2=6 3=7 4=8", "9")]
    [InlineData(Cz, After, "1=9", "1=5 2=6 3=7 4=8", "5 6 7 8")]
    [InlineData(At, Before, "1=9", "1=5 2=5 3=5 4=5", "9")]
    [InlineData(At, Before, "1=9", "1=9 2=9 3=9 4=9", "9")]
    public void The_resolution_of_the_coupled_market_counts(
        string area,
        string day,
        string? hours,
        string quarters,
        string prices
    )
    {
        string[] series =
        [
            Prices(area, $"{day}T10:00Z", $"{day}T11:00Z", "PT15M", quarters),
            hours is null ? "" : Prices(area, $"{day}T10:00Z", $"{day}T11:00Z", "PT60M", hours),
        ];

        Assert.Equal(prices, ValuesOf(series));
    }

    [Fact]
    public void A_price_of_EXAA_that_holds_for_a_whole_hour_is_no_hourly_price() =>
        Assert.Equal(
            "9",
            ValuesOf(Prices(At, "10:00", "12:00", "PT15M", "1=5 5=6 6=7"), Prices(At, "12:00", "13:00", "PT60M", "1=9"))
        );

    [Fact]
    public void The_choice_holds_where_a_document_is_spilled_between_two_quarter_hours()
    {
        // A Point of daily resolution under A03 gives a step for each day, so few bytes fill the collector.
        var filler = Prices(Cz, "2024-01-01T23:00Z", "2025-01-01T23:00Z", "P1D", "1=1");

        var ledger = MemoryLedger.Of(
            Xml(
                "Publication",
                "type=A44",
                [
                    Prices(At, "10:00", "10:15", "PT15M", "1=5"),
                    .. Enumerable.Repeat(filler, 1_400),
                    Prices(At, "10:15", "10:30", "PT15M", "1=6"),
                ]
            )
        );

        Assert.DoesNotContain(ledger.Blocks, block => block.Key.Area == new Area("AT"));
        Assert.Contains(ledger.Notices, notice => notice.Contains("2 day-ahead prices of AT"));
    }

    [Fact]
    public void Our_own_table_is_taken_as_it_is() =>
        Assert.Equal(
            2,
            MemoryLedger
                .Of(
                    "product,area,start,end,price\nday-ahead,AT,2025-06-02T10:00Z,2025-06-02T10:15Z,5\nday-ahead,AT,2025-06-02T10:15Z,2025-06-02T10:30Z,6"
                )
                .Steps()
                .Count
        );

    private static string Read(string file) => File.ReadAllText(Checkout.PathOf($"tests/files/{file}"));

    private static string Prices(string area, string start, string end, string resolution, string points) =>
        Series($"in_Domain.mRID={area} {Euros} curveType=A03", Period(start, end, resolution, "price.amount", points));

    private static string ValuesOf(params string[] series) =>
        string.Join(
            ' ',
            MemoryLedger.Of(Xml("Publication", "type=A44", series)).Steps().Select(step => step.Split(' ')[4])
        );
}

namespace Ledger.UnitTests.Formats;

public sealed class ClockChangeTests
{
    private const string Header = "product,area,start,end,price\n";

    public static MatrixTheoryData<string, int, bool, bool> Files { get; } =
        new(["2025-03-30", "2025-10-26"], [15, 60], [false, true], [false, true]);

    /// <param name="endsByWallClock">Whether an end is its start plus the length on the wall clock, as in ENTSO-E's exports.</param>
    [Theory, MemberData(nameof(Files))]
    public void Local_times_are_placed_by_row_order(string date, int minutes, bool isNewestFirst, bool endsByWallClock)
    {
        var day = new MarketDay(MarketTime.ParseDate(date));
        var periods = day.Periods(minutes * 60).Select(day.At).Index().ToList();
        var local = periods.Select(period =>
            $"rr,AT,{Wall(period.Item.Start):yyyy-MM-dd HH:mm},{(endsByWallClock ? Wall(period.Item.Start).PlusMinutes(minutes) : Wall(period.Item.End)):yyyy-MM-dd HH:mm},{period.Index}"
        );
        var utc = periods.Select(period => $"rr,AT,{period.Item.Start.Iso()},{period.Item.End.Iso()},{period.Index}");

        Assert.Equal(
            MemoryLedger.Of(Header + string.Join('\n', utc)).Steps(),
            MemoryLedger.Of(Header + string.Join('\n', isNewestFirst ? local.Reverse() : local)).Steps()
        );

        static LocalDateTime Wall(Instant instant) => instant.InZone(MarketTime.Zone).LocalDateTime;
    }

    [Theory]
    [InlineData("02:15-02:30")]
    [InlineData("01:00-02:00 02:00-03:00 03:00-04:00")]
    [InlineData("02:00-02:15 02:00-02:15")]
    [InlineData("02:00-02:30 02:00-02:30 02:30-03:00 02:30-03:00")]
    [InlineData("00:00-02:00")]
    public void An_order_that_is_not_certain_is_refused(string rows)
    {
        var table =
            Header
            + string.Concat(
                rows.Split(' ').Select((row, index) => $"rr,AT,2025-10-26 {row[..5]},2025-10-26 {row[6..]},{index}\n")
            );

        Assert.Contains(
            "repeated when the clocks go back",
            Assert.Single(Assert.Throws<RefusedException>(() => MemoryLedger.Of(table)).Details.Worded())
        );
    }
}

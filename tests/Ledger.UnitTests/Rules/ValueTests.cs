namespace Ledger.UnitTests.Rules;

public sealed class ValueTests
{
    [Theory]
    [InlineData("1/200", "0.01")]
    [InlineData("-1/200", "-0.01")]
    [InlineData("499/100000", "0.00")]
    [InlineData("-499/100000", "0.00")]
    [InlineData("2/3", "0.67")]
    [InlineData("-2501/200", "-12.51")]
    public void Money_rounds_half_away_from_zero(string eur, string expected) =>
        Assert.Equal(expected, Money.Round(Fraction.Parse(eur)).ToString());

    [Theory]
    [InlineData("2025-03-30", 92)]
    [InlineData("2025-06-02", 96)]
    [InlineData("2025-10-26", 100)]
    public void A_day_has_the_quarter_hours_of_market_time(string day, int quarters) =>
        Assert.Equal(quarters, new MarketDay(MarketTime.ParseDate(day)).Quarters.Count());

    [Theory]
    [InlineData("2025", "2025-01-01..2025-12-31")]
    [InlineData("2024-02", "2024-02-01..2024-02-29")]
    [InlineData("2025-10-26", "2025-10-26..2025-10-26")]
    [InlineData("2025-10-01..2025-10-15", "2025-10-01..2025-10-15")]
    [InlineData("2025-01..2025-03", "2025-01-01..2025-03-31")]
    public void A_period_includes_both_ends(string text, string expected) =>
        Assert.Equal(expected, DayRange.ParsePeriod(text).Stored());

    [Theory]
    [InlineData("")]
    [InlineData("2025-13")]
    [InlineData("2025-02-30")]
    [InlineData("2025-10-15..2025-10-01")]
    [InlineData("2025..")]
    [InlineData("9999")]
    [InlineData("0025")]
    public void Other_text_is_no_period(string text) =>
        Assert.Throws<RefusedException>(() => DayRange.ParsePeriod(text));

    [Theory]
    [InlineData("10YAT-APG------L", true)]
    [InlineData("10YAT-APG------M", false)]
    [InlineData("10YAT-AGP------L", false)]
    public void An_EIC_has_a_check_character(string code, bool isValid) => Assert.Equal(isValid, Eic.IsValid(code));

    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(1, 0, 1)]
    [InlineData(2, 1, 0)]
    public void The_odd_cent_of_a_half_split_takes_turns(long quarter, long first, long second) =>
        Assert.Equal(
            [first, second],
            Apportionment
                .Apportion(new(1), [Share("B", new(1, 200)), Share("A", new(1, 200))], quarter)
                .Select(rounded => rounded.Amount.Cents)
        );

    [Fact]
    public void Cents_are_taken_back_when_the_total_is_below_the_floors() =>
        Assert.Equal(
            [100, 99],
            Apportionment
                .Apportion(new(199), [Share("A", new(1002, 1000)), Share("B", new(1001, 1000))], 0)
                .Select(rounded => rounded.Amount.Cents)
        );

    [Fact]
    public void Shares_that_cancel_get_nothing() =>
        Assert.Empty(Apportionment.Apportion(Money.Zero, [Share("A", 5), Share("A", -5), Share("B", 0)], 0));

    [Fact]
    public void An_entry_that_does_not_balance_cannot_be_made() =>
        Assert.Throws<ArgumentException>(() =>
            new Entry(Product.Rr, new(0, 900), [new(new(new("A"), Component.Energy), new(1))])
        );

    [Fact]
    public void An_interval_cannot_end_before_it_starts() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new DayInterval(900, 899));

    [Fact]
    public void Intervals_that_lie_apart_have_an_empty_one_in_common()
    {
        var common = new DayInterval(0, 900).Within(new(1_800, 2_700));
        Assert.True(common.IsEmpty);
        Assert.Equal(0, common.Seconds);
    }

    [Fact]
    public void A_product_needs_a_code() => Assert.Throws<ArgumentException>(() => new Product(""));

    [Theory]
    [InlineData("2025-13", "not-a-period")]
    [InlineData("0025", "period-out-of-range")]
    [InlineData("2025-10-15..2025-10-01", "period-reversed")]
    public void A_refused_period_has_a_code(string text, string code) =>
        Assert.Equal(code, Assert.Throws<RefusedException>(() => DayRange.ParsePeriod(text)).Reason.Code);

    private static ExactShare Share(string party, Fraction eur) =>
        new(new(new(party), Component.CongestionIncome), eur);
}

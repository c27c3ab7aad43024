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
                .Of(new(1), [Part("B", new(1, 200)), Part("A", new(1, 200))], quarter)
                .Select(rounded => rounded.Amount.Cents)
        );

    [Fact]
    public void Cents_are_taken_back_when_the_total_is_below_the_floors() =>
        Assert.Equal(
            [100, 99],
            Apportionment
                .Of(new(199), [Part("A", new(1002, 1000)), Part("B", new(1001, 1000))], 0)
                .Select(rounded => rounded.Amount.Cents)
        );

    [Fact]
    public void Parts_that_cancel_get_nothing() =>
        Assert.Empty(Apportionment.Of(Money.Zero, [Part("A", 5), Part("A", -5), Part("B", 0)], 0));

    [Fact]
    public void An_entry_that_does_not_balance_cannot_be_made() =>
        Assert.Throws<ArgumentException>(() =>
            new Entry(Product.Rr, new(0, 900), [new(new(new("A"), Component.Energy), new(1))])
        );

    private static ExactShare Part(string party, Fraction eur) => new(new(new(party), Component.CongestionIncome), eur);
}

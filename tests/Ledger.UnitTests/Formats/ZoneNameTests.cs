using Ledger.Formats.Values;
using static Ledger.TestKit.Documents;

namespace Ledger.UnitTests.Formats;

public sealed class ZoneNameTests
{
    private static readonly Names Register = new(new(new MemoryLedger().Facts));

    [Theory]
    [InlineData("DE-LU", "DE_LU", "de lu", "DE\u2013LU", "DE-\u200BLU")]
    [InlineData("DK1", "DK-1", "DK 1", "\uFEFFDK1", "10YDK-1--------W\u200B")]
    public void An_area_is_found_whatever_its_separators(string code, params string[] spellings) =>
        Assert.All(spellings, text => Assert.Equal(new Area(code), Register.FindArea(text)));

    [Theory]
    [InlineData("DE-LU", "IPA|DE", "Germany (DE)", "CTY|Germany (DE)", "GER", "10Y1001A1001A83F", "DE_LU BZN")]
    [InlineData("DE-TENNET", "CTA|DE(TenneT GER)", "DE_TenneT_GER", "DE(TenneT GER) CTA")]
    [InlineData("UA", "BZN|UA-IPS", "Ukraine (UA)", "10Y1001C--000182")]
    [InlineData("IT-NORTH", "MBA|IT-Z-North", "IT_NORD", "SCA|IT-North")]
    [InlineData("NO3", "Molde", "Tr.heim", "IBA|NO3")]
    [InlineData("NO4", "Tromsø")]
    public void A_published_name_gives_its_area(string code, params string[] names) =>
        Assert.All(names, name =>
            Assert.Equal([$"imbalance price {code} 10:00..10:15 5 EUR/MWh"], MemoryLedger.Of(Price(name)).Brief())
        );

    [Theory]
    [InlineData(true, "BZN|GB(IFA)", "GB_IFA2", "NO2NSL", "DK1A", "SYS", "SYSTEM", "BZN|RU", "Belarus (BY)")]
    [InlineData(true, "BZN|DE-AT-LU", "BZN|IT-North-FR", "CTA|SE", "10Y1001C--00098F")]
    [InlineData(false, "GB", "BZN|NO2", "DE", "Atlantis", "")]
    public void Only_known_zones_outside_the_settlement_are_passed_over(bool isPassedOver, params string[] names) =>
        Assert.All(names, name => Assert.Equal(isPassedOver, Register.IsPassedOver(name)));

    [Fact]
    public void A_zone_that_a_user_registers_is_not_passed_over() =>
        Assert.False(new Names(new(MemoryLedger.Of("area,tso\nBY,BELENERGO").Facts)).IsPassedOver("BZN|BY"));

    [Fact]
    public void Our_own_tables_refuse_DE_with_the_nearest_names() =>
        Assert.Contains(
            "DE-AMPRION",
            Assert
                .Throws<RefusedException>(() =>
                    MemoryLedger.Of("product,area,start,end,price\nafrr,DE,2025-06-02T10:00Z,2025-06-02T10:15Z,5")
                )
                .Details.Worded()
                .Single()
        );

    [Theory]
    [InlineData("10Y1001C--000182")]
    [InlineData("10YUA-WEPS-----0")]
    public void A_flow_from_a_zone_of_Ukraine_is_one_from_Ukraine(string eic)
    {
        var text = File.ReadAllText(Checkout.PathOf("tests/files/platform-areas/ukraine.xml"));

        Assert.Equal(
            ["metered flow UA→SK 2025-06-17T08:00..2025-06-17T09:00 120 MW"],
            MemoryLedger.Of(text.Replace("10Y1001C--000182", eic)).Brief()
        );
    }

    [Fact]
    public void The_series_of_a_single_cable_is_counted_and_passed_over()
    {
        var series = Series(Flow, Hour("quantity", "1=12"));

        var ledger = MemoryLedger.Of(Xml("Publication", "type=A11", series, series.Replace(Cz, "10Y1001C--00098F")));

        Assert.Equal(["metered flow AT→CZ 10:00..10:15 12 MW"], ledger.Brief());
        Assert.Contains(ledger.Notices, notice => notice.Contains("passed over 1 series of GB(IFA)"));
    }

    private static string Price(string area) =>
        Xml("Balancing", "type=A85 area_Domain.mRID=HERE", Series(Euros, Hour("imbalance_Price.amount", "1=5")))
            .Replace("HERE", area);
}

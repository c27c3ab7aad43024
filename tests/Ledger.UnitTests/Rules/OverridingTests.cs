using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Formats.Tables;

namespace Ledger.UnitTests.Rules;

public sealed class OverridingTests
{
    private const string Bids = "id,product,area,direction,start,end,mw,bid_price\n";
    private const string First = "B,rr,ES,up,2025-06-02 12:00,2025-06-02 12:15";
    private const string Second = "B,rr,ES,up,2025-06-02 12:15,2025-06-02 12:30";

    private static readonly LocalDate Day = new(2025, 6, 2);

    [Theory]
    [InlineData("links", "area_a,area_b,price", "BE,FR,day-ahead", "price_area_a", "NL", "BE")]
    [InlineData("links", "area_a,area_b,price", "BE,FR,day-ahead", "price_area_b", "NL", "FR")]
    [InlineData("links", "area_a,area_b,price", "BE,FR,day-ahead", "period_minutes", "60", "15")]
    [InlineData("links", "area_a,area_b,price", "BE,FR,day-ahead", "mfrr_in_schedule", "yes", "no")]
    [InlineData("links", "area_a,area_b,price", "BE,FR,day-ahead", "settled", "no", "yes")]
    [InlineData("links", "area_a,area_b,price", "BE,FR,day-ahead", "reference_area", "FR", null)]
    [InlineData("borders", "area_a,area_b", "BE,FR", "step_minutes", "30", null)]
    [InlineData("regions", "region,area", "WEST,FR", "product", "in", "afrr")]
    [InlineData("members", "tso,country,consumption_gwh,participating", "RTE,FR,1,yes", "represented_by", "REE", null)]
    [InlineData("members", "tso,country,consumption_gwh,participating", "RTE,FR,1,yes", "population", "5", null)]
    [InlineData("members", "tso,country,consumption_gwh,participating", "RTE,FR,1,yes", "regions", "WEST", null)]
    [InlineData("platform costs", "id,date,kind,paid_by,amount_eur", "C,2025-06-02,study,RTE,1", "region", "W", null)]
    [InlineData("votes", "decision,date,tso,vote", "D,2025-06-02,RTE,yes", "region", "WEST", null)]
    [InlineData("applications", "application,areas", "W,BE FR", "products", "afrr", null)]
    [InlineData("applications", "application,areas", "W,BE FR", "pricing", "pay-as-bid", null)]
    [InlineData("applications", "application,areas", "W,BE FR", "adjustment_factor", "2", null)]
    [InlineData("applications", "application,areas", "W,BE FR", "markup", "2", null)]
    [InlineData("applications", "application,areas", "W,BE FR", "threshold", "2", null)]
    [InlineData("applications", "application,areas", "W,BE FR", "reference_days", "7", null)]
    public void An_empty_or_absent_column_keeps_its_value_until_it_is_void(
        string table,
        string header,
        string row,
        string column,
        string value,
        string? cleared
    )
    {
        Assert.Contains(column, TableCatalog.All.Single(known => known.Name == table).Columns);
        var ledger = MemoryLedger.Of($"{header},{column}\n{row},{value}");
        var key = ledger.Facts[^1].Key;

        ledger.Import($"{header}\n{row}").Import($"{header},{column}\n{row},");
        Assert.Equal((cleared, value), (Under(Version1.Rules), Under(Version2.Rules)));

        ledger.Import($"{header},{column}\n{row},void").Import($"{header}\n{row}");
        Assert.Equal((cleared, cleared), (Under(Version1.Rules), Under(Version2.Rules)));

        string? Under(RulesVersion version) =>
            new FactBook(ledger.Facts).Under(version.Overriding).On(Day, table, key).Single().Find(column);
    }

    [Fact]
    public void A_default_that_one_row_states_and_another_leaves_empty_is_stated()
    {
        var ledger = MemoryLedger
            .Of("area_a,area_b,price,period_minutes\nNL,NO2,,60")
            .Import("area_a,area_b,price,period_minutes\nNL,NO2,,\nNO2,NL,,15");

        Assert.Equal(
            900,
            Version2.Rules.RegisterOn(Day, new(ledger.Facts)).LinkOn(new(new("NL"), new("NO2")))!.PeriodSeconds
        );
    }

    [Fact]
    public void Each_day_reads_the_same_facts_by_its_own_version()
    {
        var ledger = MemoryLedger.Of(
            "name,value,valid_from\nrules-version,2,2025-06-02",
            "area_a,area_b,price,period_minutes\nDK2,DE-50HERTZ,,60"
        );
        var facts = RuleBook.BuiltIn.ByVersion(new(ledger.Facts));

        Assert.Equal(
            ["until 2025-06-01: DK2", "from 2025-06-02: DK1"],
            facts
                .During(DayRange.All, FactTables.Links, "DE-50HERTZ/DK2")
                .Select(piece => $"{piece.Days}: {piece.Rows[0]["price_area_b"]}")
        );
        Assert.Single(facts.During(DayRange.All, FactTables.Links, "NL/NO2"));
    }

    [Theory]
    [InlineData($"{Second},30,90", "10 30", "30")]
    [InlineData("B,rr,ES,up,2025-06-02 12:05,2025-06-02 12:30,30,90", "30", "30")]
    [InlineData($"{Second},void,", "10", "")]
    [InlineData("B,,,,,,void,", "", "")]
    public void A_constraint_bid_replaces_only_the_times_that_it_overlaps(string later, string mw, string underVersion1)
    {
        var inputs = MemoryLedger
            .Of($"{Bids}{First},10,90")
            .Import($"{Bids}{Second},20,90")
            .Import(Bids + later)
            .Inputs(Day);

        Assert.Equal((mw, underVersion1), (Under(Version2.Rules), Under(Version1.Rules)));

        string Under(RulesVersion version) =>
            string.Join(
                ' ',
                version.ContextFor(inputs).Inputs.ConstraintBids.Select(bid => bid.Mw.ToDecimal().ToString("0"))
            );
    }
}

using Ledger.Domain.Deliveries;
using Ledger.Formats.Faults;
using Ledger.Formats.Tables;

namespace Ledger.UnitTests.Rules;

public sealed class CoverageTests
{
    private const string Expected = "sender,table,product,area,from,to\nS,";

    // The day has 25 hours. The first part lasts 12 of them.
    private const string Whole = "2025-10-25T22:00Z,2025-10-26T23:00Z";
    private const string Early = "2025-10-25T22:00Z,2025-10-26T10:00Z";
    private const string Later = "2025-10-26T10:00Z,2025-10-26T23:00Z";

    private static readonly LocalDate Day = new(2025, 10, 26);

    private static readonly MemoryLedger Ledger = MemoryLedger
        .Of(
            "area,tso,zone\nZ,,\nZ1,RTE,Z\nZ2,ELIA,Z",
            $"product,from,to,start,end,mw\nafrr,FR,BE,{Early},1\nafrr,BE,FR,{Later},0\nafrr,AT,CZ,{Early},1\nrr,Z1,FR,{Whole},1",
            $"product,area,direction,start,end,price\nrr,FR,up,{Early},1\nrr,FR,,{Later},1\nrr,Z,,{Whole},1\nafrr,Z,,{Whole},1\n"
                + $"imbalance,Z1,,{Whole},1\nimbalance,Z2,,{Early},1\nrr,BE,,{Whole},1",
            $"from,to,start,end,initial_mw\nFR,BE,{Whole},5",
            $"area,start,end,import_mwh,export_mwh\nFR,{Early},1,0\nFR,{Later},1,"
        )
        .Import($"product,area,start,end,price\nrr,BE,{Early},void");

    [Theory]
    [InlineData("flows,afrr,,FR,BE", "complete", 0)]
    [InlineData("flows,afrr,BE,,", "complete", 0)]
    [InlineData("flows,afrr,,,CZ", "partial", 13)]
    [InlineData("flows,afrr,,,", "partial", 13)]
    [InlineData("flows,in,,,", "missing", 25)]
    [InlineData("flows,rr,,FR,Z", "complete", 0)]
    [InlineData("prices,rr,FR,,", "complete", 0)]
    [InlineData("prices,rr,BE,,", "partial", 12)]
    [InlineData("prices,rr,Z1,,", "complete", 0)]
    [InlineData("prices,afrr,Z1,,", "missing", 25)]
    [InlineData("prices,imbalance,Z,,", "partial", 13)]
    [InlineData("capacities,,,FR,BE", "complete", 0)]
    [InlineData("capacities,,,BE,FR", "missing", 25)]
    [InlineData("netted-volumes,in,FR,,", "partial", 13)]
    public void An_expectation_is_met_by_what_covers_it(string row, string state, int missingHours)
    {
        var ledger = Ledger.Copy().Import(Expected + row);
        var expected = Assert.Single(Expectation.During(DayRange.Of(Day), new(ledger.Facts))).Expectation;

        var delivery = new DayCoverage(ledger.Inputs(Day)).Judge(expected, dayHasValues: true, now: default);

        Assert.Equal((state, missingHours * 3_600L), (delivery.StateName, delivery.MissingSeconds));
    }

    [Theory]
    [InlineData("energy bids,afrr,,,", "table-cannot-be-expected")]
    [InlineData("flows,day-ahead,,,", "not-one-of-choices")]
    [InlineData("flows,,,,", "not-given")]
    [InlineData("capacities,afrr,,,", "table-has-no-product")]
    [InlineData("prices,afrr,,FR,BE", "table-has-no-borders")]
    [InlineData("flows,afrr,FR,,BE", "area-beside-border")]
    [InlineData("flows,afrr,,FR,FR", "border-with-itself")]
    [InlineData("prices,afrr,NOWHERE,,", "area-not-in-register")]
    public void An_expectation_that_cannot_be_met_is_refused(string row, string code)
    {
        var refusal = Assert.Throws<RefusedException>(() => MemoryLedger.Of(Expected + row));

        Assert.Equal(code, Assert.IsType<InFile>(Assert.Single(refusal.Details)).Cause.Code);
    }

    [Fact]
    public void Every_kind_of_series_belongs_to_an_input_table() =>
        Assert.All(typeof(SeriesKind).GetFields().Select(field => (SeriesKind)field.GetValue(null)!), kind =>
            Assert.Contains(SeriesTable.NameFor(kind), TableCatalog.All.Select(table => table.Name))
        );
}

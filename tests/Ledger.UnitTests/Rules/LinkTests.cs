using Ledger.Domain.Rules;
using Ledger.Domain.Rules.Common;

namespace Ledger.UnitTests.Rules;

public sealed class LinkTests
{
    private const string Flows = "product,from,to,start,end,mw,mw_received\n";
    private const string Hour = "2025-06-02 12:00,2025-06-02 13:00";
    private const string Quarter = "2025-06-02 12:00,2025-06-02 12:15";
    private const string Prices = $"product,area,start,end,price\nday-ahead,DK1,{Hour},40\nday-ahead,DE-LU,{Hour},60";
    private const string Kontek = "DK2,DE-50HERTZ";

    private static readonly LocalDate Day = new(2025, 6, 2);

    [Theory]
    [InlineData(Kontek, "DK2,DE-LU", "DK2,DE-LU")]
    [InlineData("DK2,DE-LU", Kontek, Kontek)]
    [InlineData("DK2,DE-LU", "DK2,DE-LU", "DK2,DE-LU")]
    public void Values_on_a_zones_border_count_for_its_only_link(string metered, string scheduled, string bilateral)
    {
        var context = Settle(
            out var eur,
            $"{Flows}metered,{metered},{Hour},530,\nscheduled,{scheduled},{Hour},500,\nbilateral,{bilateral},{Hour},20,"
        );

        Assert.Equal(500, eur);
        Assert.Empty(context.Gaps.ToList());
    }

    [Theory]
    [InlineData(510, 500, null)]
    [InlineData(511, 0, "the metered flow on DE-50HERTZ/DK2 is also given for DE-LU/DK2, with another value")]
    public void A_value_for_both_the_area_and_its_zone_counts_once_and_must_agree(int zonal, int expected, string? gap)
    {
        var context = Settle(
            out var eur,
            $"{Flows}metered,{Kontek},{Hour},510,\nmetered,DE-LU,DK2,{Hour},-{zonal},\nscheduled,{Kontek},{Hour},500,"
        );

        Assert.Equal(expected, eur);
        Assert.Equal(gap, context.Gaps.ToList().SingleOrDefault()?.Text);
    }

    [Fact]
    public void A_link_of_a_zone_holds_for_its_area()
    {
        Settle(
            out var eur,
            "area_a,area_b,price,reference_area\nDK1,DE-LU,day-ahead,DE-LU",
            $"{Flows}metered,DK1,DE-TENNET,{Hour},520,510\nscheduled,DK1,DE-LU,{Hour},500,"
        );

        Assert.Equal(500, eur);
    }

    [Fact]
    public void A_value_for_a_zone_with_two_links_is_a_gap()
    {
        var context = Settle(
            out var eur,
            "area_a,area_b,price\nDK2,DE-TENNET,day-ahead",
            $"{Flows}metered,{Kontek},{Hour},530,\nscheduled,{Kontek},{Hour},500,\nbilateral,DK2,DE-LU,{Hour},20,"
        );

        Assert.Equal(0, eur);
        Assert.StartsWith("DE-LU/DK2 has several links", Assert.Single(context.Gaps.ToList()).Text);
    }

    [Fact]
    public void FCP_energy_on_a_zones_border_is_deducted()
    {
        // 100 MW/Hz × 0.2 Hz gives 20 MWh of FCP energy at 10, and leaves 10 MWh at 50.
        Settle(
            out var eur,
            $"provider,receiver,start,end,mw_per_hz,frequency_hz\nDK2,DE-LU,{Hour},100,49.8",
            $"product,area,start,end,price\nfcp,DK2,{Hour},10",
            $"{Flows}metered,{Kontek},{Hour},530,\nscheduled,{Kontek},{Hour},500,"
        );

        Assert.Equal(200 + 500, eur);
    }

    /// <summary>A quarter-hour has 25 MWh beyond the schedule, 10 MWh of scheduled mFRR, and 5 MWh of direct mFRR.</summary>
    [Theory]
    [InlineData("yes", 25)]
    [InlineData("mfrr-sa", 20)]
    [InlineData("mfrr-da", 15)]
    [InlineData("no", 10)]
    public void Each_kind_of_mFRR_is_deducted_unless_it_is_in_the_schedule(string inSchedule, int mwh)
    {
        Settle(
            out var eur,
            $"area_a,area_b,price,mfrr_in_schedule\n{Kontek},,{inSchedule}",
            "id,from,to,direction,activated_at,mw\nA,DK2,DE-LU,up,2025-06-02 11:52:30,20",
            $"{Flows}metered,{Kontek},{Quarter},100,\nscheduled,{Kontek},{Quarter},0,\nmfrr-sa,{Kontek},{Quarter},40,"
        );

        Assert.Equal(mwh * 50, eur);
    }

    /// <summary>DK2 sends 100 MW, of which 97 arrive. The meter shows 110 MW.</summary>
    [Theory]
    [InlineData("DK2", $"{Kontek},{Hour},100,97", 10)]
    [InlineData("DE-50HERTZ", $"{Kontek},{Hour},100,97", 13)]
    [InlineData("DE-50HERTZ", $"DE-50HERTZ,DK2,{Hour},-100,-97", 13)]
    [InlineData("", $"{Kontek},{Hour},100,97", 10)]
    public void A_flow_counts_as_it_is_at_the_reference_area(string reference, string afrr, int mwh)
    {
        var context = Settle(
            out var eur,
            $"area_a,area_b,price,reference_area\n{Kontek},,{reference}",
            $"{Flows}metered,{Kontek},{Hour},110,\nscheduled,{Kontek},{Hour},0,\nafrr,{afrr}"
        );

        Assert.Equal(mwh * 50, eur);
        Assert.Equal(reference == "", HasNotice(context, "has losses but no reference_area"));
    }

    [Fact]
    public void A_reference_area_must_be_an_end_of_the_link() =>
        Assert.Throws<RefusedException>(() => MemoryLedger.Of($"area_a,area_b,price,reference_area\n{Kontek},,DK1"));

    [Fact]
    public void Nothing_is_deducted_from_a_time_without_metering()
    {
        var context = Settle(
            out var eur,
            $"area_a,area_b,price,period_minutes\n{Kontek},,60",
            $"{Flows}metered,{Kontek},{Quarter},520,\nscheduled,{Kontek},{Quarter},500,\nafrr,{Kontek},{Hour},20,"
        );

        Assert.Equal(0, eur);
        Assert.Equal(
            [
                "DE-50HERTZ/DK2 has afrr energy in a part of its period that has no metering: 2025-06-02 12:15–13:00 CEST",
            ],
            Finding.Lines(context.Gaps.ToList())
        );
    }

    [Theory]
    [InlineData(15, true)]
    [InlineData(60, false)]
    public void Metering_that_is_coarser_than_the_period_gets_a_notice(int minutes, bool hasNotice)
    {
        var context = Settle(
            out _,
            $"area_a,area_b,price,period_minutes\n{Kontek},,{minutes}",
            $"{Flows}metered,{Kontek},{Hour},175,\nscheduled,{Kontek},{Quarter},100,\nscheduled,{Kontek},2025-06-02 12:15,2025-06-02 13:00,200,"
        );

        Assert.Equal(hasNotice, HasNotice(context, "is probably coarser"));
    }

    [Fact]
    public void The_rule_notes_what_it_reads_and_why_it_needs_no_more()
    {
        var context = Settle(
            out _,
            $"{Flows}metered,{Kontek},{Hour},500,\nscheduled,{Kontek},{Quarter},490,\nscheduled,{Kontek},2025-06-02 12:15,2025-06-02 13:00,500,\nmetered,FR,ES,{Hour},5,"
        );
        var (usage, hour) = (context.Usage!, new DayInterval(12 * 3600, 13 * 3600));
        var price = SeriesKey.Price(Product.DayAhead, new("DK1"));
        var elsewhere = SeriesKey.Flow(Product.Metered, new(new("FR"), new("ES")));

        Assert.Empty(usage.Unread(SeriesKey.Flow(Product.Metered, new(new("DK2"), new("DE-50HERTZ"))), hour));
        Assert.Equal([new(hour.Start + 900, hour.End)], usage.Unread(price, hour));
        Assert.EndsWith("so no price is needed", usage.ReasonFor(price));
        Assert.Equal([hour], usage.Unread(elsewhere, hour));
        Assert.Equal("no annex prices a link there", usage.ReasonFor(elsewhere));
    }

    private static bool HasNotice(SettlementDayContext context, string text) =>
        context.Notices.ToList().Exists(notice => notice.Text.Contains(text, StringComparison.Ordinal));

    /// <summary>Runs only the rule for links.</summary>
    /// <param name="eur">It is what ENERGINET receives.</param>
    private static SettlementDayContext Settle(out decimal eur, params string[] tables)
    {
        var context = Version2.Rules.ContextFor(MemoryLedger.Of([Prices, .. tables]).Inputs(Day));
        context.Usage = new();
        eur = Domain
            .Rules.Links.LinkSettlement.Settle(context)
            .SelectMany(calculation => calculation.Entry.Postings)
            .Where(posting => posting.Account.Party.Code == "ENERGINET")
            .Sum(posting => posting.Amount.Eur);
        return context;
    }
}

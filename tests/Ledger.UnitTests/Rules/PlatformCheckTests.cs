using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.PlatformChecks.Governance;
using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Domain.Rules;
using Ledger.Domain.Rules.Common;

namespace Ledger.UnitTests.Rules;

public sealed class PlatformCheckTests
{
    private const string Quarter = "2025-06-02 00:00,2025-06-02 00:15";
    private const string Part = "2025-06-02 00:05,2025-06-02 00:15";
    private const string Hour = "2025-06-02 00:00,2025-06-02 01:00";
    private const string Bids = "id,product,area,direction,start,end,mw,price\n";
    private const string Bid = $"{Bids}A,mfrr,FR,up,{Quarter},100,50";
    private const string Selections = "bid,start,end,mw\n";
    private const string Demands = "product,area,start,end,demand_mw,price\n";
    private const string Groups = "product,group,area,start,end\n";

    private static readonly Area France = new("FR");
    private static readonly DayInterval FirstHour = new(0, 3600);
    private static readonly DayInterval AfterFirstQuarter = new(900, 3600);

    [Theory]
    [InlineData($"{Selections}A,{Quarter},10\nA,{Part},20", "two selections of the bid A overlap")]
    [InlineData($"{Demands}mfrr,FR,{Part},20,", "covers only a part of a quarter-hour")]
    [InlineData($"{Demands}mfrr,FR,{Quarter},20,\nmfrr,FR,{Part},20,70", "the price of the mfrr-sa demand FR changes")]
    [InlineData($"{Groups}mfrr,W,FR,{Quarter}\nmfrr,W,BE,{Part}", "changes within a quarter-hour")]
    public void Inputs_that_give_no_one_price_are_a_gap_only_under_version_2(string table, string gap)
    {
        Assert.Contains(PriceGaps(ContextOf(Version2.Rules, Bid, table)), found => found.Contains(gap));
        Assert.Empty(PriceGaps(ContextOf(Version1.Rules, Bid, table)));
    }

    [Fact]
    public void Bids_of_a_zone_whose_areas_are_parted_are_a_gap()
    {
        var context = ContextOf(
            Version2.Rules,
            $"{Bids}A,mfrr,DE-LU,up,{Quarter},100,50",
            $"{Groups}mfrr,W,DE-AMPRION,{Quarter}\nmfrr,E,DE-50HERTZ,{Quarter}"
        );

        Assert.Contains("recorded for the zone DE-LU", Assert.Single(PriceGaps(context)));
    }

    [Fact]
    public void A_price_does_not_pass_to_a_bid_of_the_other_direction()
    {
        const string Table = $"{Bid}\nA,mfrr,FR,down,2025-06-02 00:15,2025-06-02 00:30,100,";

        Assert.Null(new BidBook(ContextOf(Version2.Rules, Table), []).Bids[1].PriceMicros);
        Assert.Equal(50 * Micros.One, new BidBook(ContextOf(Version1.Rules, Table), []).Bids[1].PriceMicros);
    }

    [Fact]
    public void Demands_of_both_a_zone_and_its_area_are_a_gap()
    {
        var context = ContextOf(Version2.Rules, $"{Demands}afrr,DE-LU,{Quarter},20,\nafrr,LU,{Quarter},-5,");

        var cycle = Assert.Single(new NettingDay(context).Problems(new(0, 900)));

        Assert.StartsWith("both the zone DE-LU and its area LU", cycle.Gap);
    }

    [Fact]
    public void A_region_that_names_a_zone_has_its_areas()
    {
        var context = ContextOf(Version2.Rules, "region,area\nGCC,DE-LU");

        Assert.Equal(5, Assert.Single(OptimisationRegions.InOrder(context, new(context))).Count);
    }

    [Fact]
    public void The_flows_and_allocations_of_a_zones_areas_change_its_capacity_once()
    {
        var context = ContextOf(
            Version2.Rules,
            $"from,to,start,end,initial_mw\nFR,DE-LU,{Quarter},120",
            $"product,from,to,start,end,mw\nrr,FR,DE-TRANSNETBW,{Quarter},50",
            $"product,direction,from,to,start,end,allocated_mw\nafrr,up,FR,DE-AMPRION,{Quarter},10"
        );

        var limit = Assert.Single(new BorderLimits(context).OnRoute(new(France, new("DE-AMPRION"))));

        Assert.Equal(80 * Micros.One, limit.MwMicros);
    }

    [Fact]
    public void Prices_and_demands_are_read_only_while_there_are_bids()
    {
        var (_, usage) = UsageOf(
            Bid,
            $"{Demands}mfrr,FR,{Hour},20,",
            $"product,area,start,end,price\nmfrr-sa,FR,{Hour},50"
        );

        Assert.Equal([AfterFirstQuarter], usage.Unread(SeriesKey.Price(Product.MfrrScheduled, France), FirstHour));
        Assert.Equal(
            [AfterFirstQuarter],
            usage.Unread(new(SeriesKind.Demand, Product.MfrrScheduled, France), FirstHour)
        );
    }

    [Fact]
    public void Beside_selections_a_demand_without_a_price_is_not_read()
    {
        var (_, usage) = UsageOf(Bid, $"{Demands}mfrr,FR,{Hour},20,", $"{Selections}A,{Quarter},20");

        Assert.Equal([FirstHour], usage.Unread(new(SeriesKind.Demand, Product.MfrrScheduled, France), FirstHour));
    }

    [Fact]
    public void A_selection_of_an_unknown_bid_is_passed_over()
    {
        var (inputs, usage) = UsageOf(Bid, $"{Selections}A,{Quarter},20\nZ,{Quarter},20");

        Assert.Equal([true, false], inputs.Selections.Select(usage.Has));
        Assert.StartsWith("their bids are not on record", usage.ReasonFor(inputs.Selections[1]));
    }

    [Fact]
    public void A_flow_is_read_while_its_border_has_a_capacity_and_a_demand_unless_it_is_suspended()
    {
        var (_, usage) = UsageOf(
            $"from,to,start,end,initial_mw\nFR,ES,{Quarter},120\nLU,DE-AMPRION,{Hour},10",
            $"product,from,to,start,end,mw\nbilateral,ES,FR,{Hour},50",
            $"{Demands}afrr,FR,{Hour},20,",
            "id,area,start,end,reason\nS,FR,2025-06-02 00:15,2025-06-02 01:00,An outage"
        );

        Assert.Equal(
            [AfterFirstQuarter],
            usage.Unread(SeriesKey.Flow(Product.Bilateral, new(new("ES"), France)), FirstHour)
        );
        Assert.Equal([AfterFirstQuarter], usage.Unread(new(SeriesKind.Demand, Product.Afrr, France), FirstHour));
        Assert.Equal(
            [FirstHour],
            usage.Unread(new(SeriesKind.Capacity, Route: new(new("LU"), new("DE-AMPRION"))), FirstHour)
        );
    }

    [Fact]
    public void Only_the_votes_of_members_are_read()
    {
        var (inputs, usage) = UsageOf(
            "tso,country,consumption_gwh,participating\nRTE,FR,100,yes",
            "decision,date,tso,vote\nD1,2025-06-02,RTE,yes\nD1,2025-06-02,ELIA,no"
        );

        Assert.Equal(2, inputs.Reference.Votes().Count());
        Assert.True(usage.HasReference(FactTables.Votes, "RTE on D1"));
        Assert.False(usage.HasReference(FactTables.Votes, "ELIA on D1"));
    }

    private static SettlementDayContext ContextOf(RulesVersion rules, params string[] tables) =>
        rules.ContextFor(MemoryLedger.Of(tables).Inputs(new(2025, 6, 2)));

    private static List<string> PriceGaps(SettlementDayContext context)
    {
        new MarginalPrices(context, new(context, [])).All(dayBefore: null);
        return context.Gaps.ToList().ConvertAll(gap => gap.Text);
    }

    /// <summary>Notes the usage of all checks, and asserts that this leaves no gap and no notice.</summary>
    private static (DayInputs Inputs, DayUsage Usage) UsageOf(params string[] tables)
    {
        var (context, usage) = (ContextOf(Version2.Rules, tables), new DayUsage());
        PricingUsage.Note(context, usage);
        LimitUsage.Note(context, usage);
        OptimumUsage.Note(context, usage);
        GovernanceUsage.Note(context, usage);
        Assert.Equal(0, context.Gaps.Count + context.Notices.Count);
        return (context.Inputs, usage);
    }
}

using Ledger.Domain.PlatformChecks.Allocations;
using Ledger.Domain.Rules;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;
using Ledger.Solvers;

namespace Ledger.UnitTests.Rules;

/// <summary>Each input of an allocation is used, or is named as a gap, in a notice, or as unused.</summary>
public sealed class ReserveInputTests
{
    private const string Hour = "2025-06-03T10:00Z,2025-06-03T11:00Z";
    private const string NextHour = "2025-06-03T11:00Z,2025-06-03T12:00Z";
    private const string BothHours = "2025-06-03T10:00Z,2025-06-03T12:00Z";
    private const string Bids = "id,product,direction,area,start,end,mw,price_per_mw_h,linked_to\n";
    private const string Demands = "product,direction,area,start,end,reserve_mw,tolerance_mw\n";
    private const string Limits = "from,to,start,end,fallback_mw\n";
    private const string Allocations = "product,direction,from,to,start,end,allocated_mw,shared_mw\n";
    private const string ShadowPrices = "element,from,to,start,end,shadow_price,sensitivity\n";
    private const string Prices = "product,direction,area,start,end,marginal_price\n";
    private static readonly LocalDate Tuesday = new(2025, 6, 3);

    [Fact]
    public void A_price_rises_along_a_chain_of_borders_with_capacity_to_spare()
    {
        var (_, rounds) = Allocate(
            $"{Bids}A,afrr,up,PL,{Hour},10,1,\nB,afrr,up,SK,{Hour},100,50,",
            $"{Demands}afrr,up,SK,{Hour},30,",
            $"{Limits}PL,CZ,{Hour},900\nCZ,SK,{Hour},900",
            "application,areas,threshold\nEAST,PL CZ SK,2"
        );
        Assert.Equal(["CZ 48", "PL 46", "SK 50"], PricesOf(rounds));
    }

    [Fact]
    public void Zones_that_share_with_each_other_have_one_price()
    {
        var (_, rounds) = Allocate(
            $"{Bids}A,afrr,up,CZ,{Hour},60,5,\nB,afrr,up,SK,{Hour},100,6,",
            $"{Demands}afrr,up,CZ,{Hour},100,40\nafrr,up,SK,{Hour},100,40",
            $"{Limits}CZ,SK,{Hour},900\nSK,CZ,{Hour},900",
            "application,areas,threshold\nEAST,CZ SK,2"
        );
        Assert.Equal([40m, 40m], rounds[0].Result.Transfers.Values.Select(moved => moved.SharedMw));
        Assert.Equal(["CZ 6", "SK 6"], PricesOf(rounds));
    }

    [Fact]
    public void A_block_needs_its_parent_in_every_hour()
    {
        var (_, rounds) = Allocate(
            $"{Bids}P,afrr,up,CZ,{Hour},10,1,\nP,afrr,up,CZ,{NextHour},10,900,\nC,afrr,up,CZ,{BothHours},10,1,P\nO,afrr,up,CZ,{BothHours},20,9,",
            $"{Demands}afrr,up,CZ,{BothHours},20,"
        );
        Assert.Equal(0, rounds[0].Problem.Bids.Zip(rounds[0].Result.Ratios).Single(bid => bid.First.Id == "C").Second);
    }

    [Theory]
    [InlineData(
        $"{Bids}A,afrr,up,CZ,{BothHours},10,1,\nA,afrr,up,CZ,{NextHour},10,2,",
        "another row with its id covers the same time"
    )]
    [InlineData(
        $"{Bids}A,afrr,up,CZ,{Hour},10,1,M\nM,mfrr,up,CZ,{Hour},10,1,",
        "linked to M, which is left out or served later"
    )]
    [InlineData($"{Limits}CZ,SK,{Hour},900\nCZ,SK,{NextHour},800", "fallback_mw of CZ→SK varies within the day")]
    [InlineData(
        $"from,to,start,end,fallback_mw,available_mw\nCZ,SK,{Hour},,50",
        "CZ→SK has a limit but no fallback_mw"
    )]
    public void An_odd_input_gets_a_notice(string table, string notice)
    {
        var (context, _) = Allocate(table, $"{Demands}afrr,up,CZ,{Hour},10,");
        Assert.Contains(context.Notices.ToList(), found => found.Text.Contains(notice, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData($"{Bids}A,afrr,up,DE-LU,{Hour},10,1,")]
    [InlineData($"{Bids}A,afrr,up,DE-AMPRION,{Hour},10,1,")]
    public void What_is_given_for_a_zone_is_not_divided_among_its_areas(string bids)
    {
        var (context, _) = Allocate(bids, $"{Demands}afrr,up,DE-TENNET,{Hour},10,", $"{Limits}CZ,DE-LU,{Hour},900");
        Assert.Contains("name both the zone DE-LU and its areas", Assert.Single(context.Gaps.ToList()).Text);
    }

    [Fact]
    public void The_limit_of_a_zone_holds_for_its_areas_together()
    {
        var context = ContextOf(
            $"{Allocations}afrr,up,CZ,DE-TENNET,{Hour},40,\nafrr,up,CZ,DE-50HERTZ,{Hour},40,",
            $"{Limits}CZ,DE-LU,{Hour},600"
        );
        Assert.Equal([true, true], CapacityUse.All(context).Select(use => use.IsBeyondLimit));
    }

    [Theory]
    [InlineData("CZ,SK", "EAST", "both with the application EAST and without one")]
    [InlineData("BE,FR", "", "belong to different ones (EAST, WEST)")]
    public void An_allocation_without_its_application_is_a_gap_where_that_matters(
        string route,
        string application,
        string gap
    )
    {
        var settled = MemoryLedger
            .Of(
                "application,areas\nEAST,CZ SK\nWEST,BE FR",
                $"product,direction,from,to,start,end,allocated_mw,application\nafrr,up,CZ,SK,{Hour},10,\nafrr,up,{route},{Hour},8,{application}"
            )
            .Settle(Tuesday);

        Assert.Contains(settled.Gaps, found => found.Text.Contains(gap));
    }

    [Fact]
    public void An_area_takes_the_reserve_price_of_its_zone()
    {
        var settled = MemoryLedger
            .Of(
                $"{Allocations}afrr,up,CZ,DE-TENNET,{Hour},10,",
                $"{Prices}afrr,up,CZ,{Hour},5\nafrr,up,DE-LU,{Hour},7",
                $"product,area,start,end,price\nday-ahead,CZ,{Hour},50\nday-ahead,DE-LU,{Hour},50"
            )
            .Settle(Tuesday);
        var paid = Assert
            .Single(settled.Entries)
            .Postings.Single(posting => posting.Account.Area == new Area("DE-TENNET"));
        Assert.Equal(-70m, paid.Amount.Eur);
    }

    [Fact]
    public void The_surplus_goes_by_the_key_of_the_capacitys_direction()
    {
        var settled = MemoryLedger
            .Of(
                $"{Allocations}afrr,up,CZ,SK,{Hour},10,\nafrr,down,SK,CZ,{Hour},10,",
                $"{Prices}afrr,up,CZ,{Hour},5\nafrr,up,SK,{Hour},15\nafrr,down,CZ,{Hour},5\nafrr,down,SK,{Hour},7",
                $"product,area,start,end,price\nday-ahead,CZ,{Hour},50\nday-ahead,SK,{Hour},50",
                "area_a,area_b,party,share,from\nCZ,SK,CEPS,1,CZ"
            )
            .Settle(Tuesday);

        // CEPS gets all 100 EUR of CZ→SK, and half of the 20 EUR of SK→CZ.
        var income = Total.Of(settled.Entries).Where(total => total.Component == Component.CongestionIncome);
        Assert.Equal([110m, 10m], income.Select(total => total.Amount.Eur));
    }

    [Fact]
    public void Shared_capacity_without_an_allocation_is_a_gap() =>
        Assert.Contains(
            "is more than allocated_mw",
            Assert.Single(MemoryLedger.Of($"{Allocations}afrr,up,CZ,SK,{Hour},,40").Settle(Tuesday).Gaps).Text
        );

    [Fact]
    public void Parameters_give_the_times_of_the_day_ahead_market()
    {
        var context = ContextOf(
            "name,value\nday-ahead-capacity-time,9:30\nday-ahead-closure-time,13:00",
            "day,step,published_at\n2025-06-03,results,2025-06-02T07:00:00Z"
        );
        var due = Deadline.All(context).ToDictionary(deadline => deadline.Step, deadline => deadline.Due);
        Assert.Equal(Instant.FromUtc(2025, 6, 2, 7, 30), due["gate-closure"]);
        Assert.Equal(Instant.FromUtc(2025, 6, 2, 10, 0), due["bidders"]);
        Assert.Null(due["allocation"]);
    }

    [Fact]
    public void Only_what_could_change_an_allocation_or_a_check_is_noted_as_read()
    {
        var context = ContextOf(
            $"{Bids}NEAR,afrr,up,CZ,{Hour},10,1,\nFAR,afrr,up,HU,{Hour},10,1,\nDOWN,afrr,down,SK,{Hour},10,1,\nLATE,afrr,up,SK,{NextHour},10,1,",
            $"{Demands}afrr,up,SK,{Hour},10,5\nafrr,up,FR,{Hour},10,",
            $"{Limits}CZ,SK,{Hour},900\nSK,HU,{Hour},900",
            $"{ShadowPrices}L,CZ,SK,{BothHours},5,0.1\nL,FR,BE,{Hour},5,0.1",
            "application,areas\nEAST,CZ SK HU"
        );
        var usage = new DayUsage();
        AllocationUsage.Note(context, usage);

        Assert.Equal(["NEAR"], context.Inputs.ReserveBids.Where(usage.Has).Select(bid => bid.Id));
        var unread = context
            .Inputs.Keys(key => usage.Unread(key, context.Day.Whole).Any(context.Inputs[key].Touches))
            .ToList();
        Assert.Equal(
            ["fallback capacity SK→HU", "afrr up reserve demand FR", "sensitivity FR→BE L", "shadow price FR→BE L"],
            unread.Select(key => $"{key}")
        );
        Assert.All(unread, key => Assert.NotNull(usage.ReasonFor(key)));
        Assert.Equal(0, context.Gaps.Count + context.Notices.Count);
    }

    private static SettlementDayContext ContextOf(params string[] tables) =>
        RuleBook.BuiltIn.Newest.ContextFor(MemoryLedger.Of(tables).Inputs(Tuesday));

    private static (SettlementDayContext Context, List<AllocationRound> Rounds) Allocate(params string[] tables)
    {
        var ledger = MemoryLedger.Of(tables);
        var context = RuleBook.BuiltIn.Newest.ContextFor(ledger.Inputs(Tuesday));
        var day = new AllocationDay(context, ledger.Inputs, [Product.Afrr, Product.Mfrr], isOurs: _ => false);
        return (
            context,
            day.Run(problem =>
                AllocationProgram.Solve(problem, Duration.FromMinutes(1), TestContext.Current.CancellationToken)
            )
        );
    }

    private static IEnumerable<string> PricesOf(List<AllocationRound> rounds) =>
        rounds[0].Prices.Select(price => $"{price.Key.Area} {Micros.Text(price.Value)}").Order(StringComparer.Ordinal);
}

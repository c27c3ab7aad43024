using Ledger.Domain.Rules;

namespace Ledger.UnitTests.Rules;

public sealed class CostPeriodTests
{
    private const string Members = "tso,country,consumption_gwh,participating,valid_from,valid_to\n";
    private const string Both = $"{Members}RTE,FR,100,yes,,\nELIA,BE,100,yes,,";
    private const string Costs = "id,date,kind,paid_by,amount_eur,period_from,period_to\n";

    private static readonly LocalDate Day = new(2025, 12, 31);

    [Theory]
    [InlineData("2025-12-30", 1)]
    [InlineData("2023-12-31", 0)]
    public void An_operating_bill_without_a_period_gets_a_notice_if_the_members_change(string lastDay, int notices)
    {
        var ledger = MemoryLedger.Of($"{Both}{lastDay}", $"{Costs}OPS,2025-12-31,operating,RTE,1000,,");

        Assert.Equal(notices, ledger.Settle(Day).Notices.Count);
        Assert.Empty(Version1.Rules.Settle(ledger.Inputs(Day)).Notices);
    }

    [Fact]
    public void The_days_before_the_approval_stay_with_the_payer()
    {
        var day = MemoryLedger.Of(Both, $"{Costs}OPS,2025-12-31,operating,RTE,3000,2020-06-01,2020-06-30").Settle(Day);

        // Seven of the thirty days are shared.
        Assert.Equal([-350m, 350m], Total.Of(day.Entries).Select(total => total.Amount.Eur));
        Assert.Contains("is not shared", Assert.Single(day.Notices).Text);
    }

    [Fact]
    public void Days_without_members_are_a_gap()
    {
        var day = MemoryLedger
            .Of(
                $"{Members}RTE,FR,100,yes,2025-02-01,",
                $"{Costs}OPS,2025-12-31,operating,RTE,1000,2025-01-01,2025-12-31"
            )
            .Settle(Day);

        Assert.Equal(
            "no member is on record to bear the cost OPS for 2025-01-01..2025-01-31",
            Assert.Single(day.Gaps).Text
        );
    }

    [Fact]
    public void A_late_change_of_the_members_inside_the_period_changes_the_registers_answers()
    {
        var ledger = MemoryLedger.Of(Both, $"{Costs}OPS,2025-12-31,operating,RTE,1000,2025-01-01,2025-06-30");
        var before = Answers();

        ledger.Import($"{Members}REE,ES,100,yes,2025-07-01,");
        Assert.Equal(before, Answers());
        ledger.Import($"{Members}REE,ES,100,yes,2025-03-01,2025-03-31");
        Assert.NotEqual(before, Answers());

        string Answers() => Version2.Rules.ContextFor(ledger.Inputs(Day)).Register.Answer("platform costs:due");
    }

    [Theory]
    [InlineData("2025-01-01,")]
    [InlineData("void,2025-01-01")]
    [InlineData("2025-02-01,2025-01-01")]
    public void A_period_needs_both_ends_in_order(string period) =>
        Assert.Throws<RefusedException>(() => MemoryLedger.Of($"{Costs}OPS,2025-12-31,operating,RTE,1000,{period}"));
}

using Ledger.Domain.Rules;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.CongestionIncome;
using Ledger.Domain.Rules.Netting;
using Ledger.Evidence.EventFormats;

namespace Ledger.UnitTests.Rules;

public sealed class MarketProperties
{
    [Theory, ClassData<Seeds>]
    public void Every_entry_sums_to_zero(int seed)
    {
        var market = new RandomMarket(seed);
        var day = MemoryLedger.Of(market.Tables()).Settle(market.Day);

        Assert.Empty(day.Gaps);
        Assert.Equal(
            ["afrr", "in", "link", "mfrr-da", "mfrr-sa", "rr"],
            day.Entries.Select(entry => entry.Product.Code).Distinct().Order()
        );
        Assert.All(PackedEntries.Unpack(PackedEntries.Pack(day.Entries)), entry =>
            Assert.Equal(0, entry.Postings.Sum(posting => posting.Amount.Cents))
        );
    }

    [Theory, ClassData<Seeds>]
    public void The_order_and_splitting_of_files_do_not_matter(int seed)
    {
        var (market, random) = (new RandomMarket(seed), new Random(seed));
        var scattered = new MemoryLedger().Import(
            RandomMarket.TablesOf(market.Rows.Where(row => row.Interval is null).Reverse())
        );
        foreach (
            var import in market
                .Rows.Where(row => row.Interval is not null)
                .OrderBy(_ => random.Next())
                .GroupBy(_ => random.Next(3))
        )
            scattered.Import(import.GroupBy(_ => random.Next(2)).SelectMany(RandomMarket.TablesOf));

        AssertSame(market, scattered);
    }

    [Theory, ClassData<Seeds>]
    public void Cutting_intervals_into_equal_valued_pieces_changes_nothing(int seed)
    {
        var (market, random) = (new RandomMarket(seed), new Random(seed));
        var pieces = market.Rows.SelectMany(row =>
        {
            if (row.Interval is not { } whole)
                return (MarketRow[])[row];
            var cut = whole.Start + Duration.FromSeconds(random.Next(1, 60));
            return [row with { Interval = new(whole.Start, cut) }, row with { Interval = new(cut, whole.End) }];
        });

        AssertSame(market, MemoryLedger.Of(RandomMarket.TablesOf(pieces)));
    }

    [Theory, ClassData<Seeds>]
    public void A_missing_row_is_a_gap_or_leaves_the_other_entries_as_they_were(int seed)
    {
        var (market, random) = (new RandomMarket(seed), new Random(seed));
        var whole = MemoryLedger
            .Of(market.Tables())
            .Settle(market.Day)
            .Entries.Select(entry => PackedEntries.DigestOf([entry]))
            .ToHashSet();
        var holed = MemoryLedger
            .Of(
                RandomMarket.TablesOf(
                    market.Rows.Where(row => row.Header != RandomMarket.Prices || random.Next(25) > 0)
                )
            )
            .Settle(market.Day);

        Assert.NotEmpty(holed.Gaps);
        Assert.InRange(holed.Entries.Count, 1, whole.Count - 1);
        Assert.All(holed.Entries, entry => Assert.Contains(PackedEntries.DigestOf([entry]), whole));
    }

    [Theory, ClassData<Seeds>]
    public void The_fast_loop_equals_the_rule_second_by_second(int seed)
    {
        var market = new RandomMarket(seed);
        var exchanges = Version1
            .Rules.Calculate(MemoryLedger.Of(market.Tables()).Inputs(market.Day), product => product == Product.Afrr)
            .Select(result => result.Calculation)
            .OfType<ExchangeCalculation>()
            .Select(calculation => calculation.Exchange)
            .Where(exchange => exchange.Product == Product.Afrr)
            .ToList();

        Assert.NotEmpty(exchanges);
        foreach (var exchange in exchanges.Take(14))
        {
            var leg = exchange.Legs[0];
            var seconds = Enumerable
                .Range(exchange.Quarter.Start, exchange.Quarter.Seconds)
                .Select(second => new DayInterval(second, second + 1));
            Assert.Equal(
                seconds.Aggregate(default(Valuation), (sum, second) =>
                    sum
                    + Valuation.OfSlice(
                        second,
                        At(leg.Flow.Values, second),
                        At(leg.ExporterPrice.Values, second),
                        At(leg.ImporterPrice.Values, second)
                    )
                ),
                exchange.Total
            );
        }

        static Reading At(Series series, DayInterval second) => series.Within(second).Single().Reading;
    }

    [Theory, ClassData<Seeds>]
    public void Netting_preserves_the_overall_rent_and_leaves_no_rents_of_mixed_sign(int seed)
    {
        const decimal Noise = 1e-15m;
        var random = new Random(seed);
        for (var round = 0; round < 200; round++)
        {
            var (imports, exports) = (new decimal[random.Next(2, 8)], new decimal[8]);
            for (var exchange = random.Next(1, 9); exchange > 0; exchange--)
            {
                var volume = random.Next(1, 40);
                imports[random.Next(imports.Length)] += volume;
                exports[random.Next(imports.Length)] += volume;
            }
            Netted[] areas =
            [
                .. imports.Zip(exports, (import, export) =>
                    new Netted(import, export, import * random.Next(-50, 150), export * random.Next(-50, 150))
                ),
            ];
            var payments = NettingPrices.Settle(areas);
            var rents = areas
                .Zip(payments)
                .Where(area => area.First.NetImportMwSeconds != 0)
                .Select(area => area.First.OpportunityCost - area.Second.Final)
                .ToList();

            Assert.InRange(payments.Sum(payment => payment.Final), -Noise, Noise);
            Assert.InRange(rents.Sum() - payments.Sum(payment => payment.Rent), -Noise, Noise);
            Assert.False(rents.Exists(rent => rent > Noise) && rents.Exists(rent => rent < -Noise));
            Assert.All(areas.Zip(payments).Where(area => area.First.NetImportMwSeconds == 0), area =>
                Assert.Equal(0, area.Second.Final)
            );
        }
    }

    private static void AssertSame(RandomMarket market, MemoryLedger other)
    {
        var plain = MemoryLedger.Of(market.Tables());
        Assert.Equal(
            Version1.Rules.Inputs.DigestOf(plain.Inputs(market.Day)),
            Version1.Rules.Inputs.DigestOf(other.Inputs(market.Day))
        );
        Assert.Equal(
            PackedEntries.DigestOf(plain.Settle(market.Day).Entries),
            PackedEntries.DigestOf(other.Settle(market.Day).Entries)
        );
    }
}

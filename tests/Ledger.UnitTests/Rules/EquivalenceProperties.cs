using Ledger.Evidence.EventFormats;

namespace Ledger.UnitTests.Rules;

/// <summary>The same facts give the same money, in whichever form they are recorded.</summary>
public sealed class EquivalenceProperties
{
    private const string Demands = "area,demand_mw,start,end";

    [Theory, ClassData<FewSeeds>]
    public void Netting_is_the_same_as_flows_and_as_volumes(int seed)
    {
        var (market, random) = (new RandomMarket(seed), new Random(seed));
        var start = market.Rows[0].Interval!.Value.Start;
        var others = market.Rows.FindAll(row => row.Header != RandomMarket.Flows || row["product"] == "afrr");
        List<MarketRow> flows = [],
            volumes = [];
        for (var quarter = 0; quarter < 4; quarter++)
        {
            // A volume for a whole quarter-hour is the same fact as a flow only while that is the period of pricing.
            var seconds = market.Day.Year < 2024 && random.Next(2) == 0 ? 900 : 180;
            for (var at = quarter * 900; at < (quarter + 1) * 900; at += seconds)
            {
                var time = new Interval(start + Duration.FromSeconds(at), start + Duration.FromSeconds(at + seconds));
                foreach (var (one, other) in new[] { ("DE-TENNET", "NL"), ("DK1", "DK2"), ("PL", "SE4") })
                {
                    var (there, back) = (random.Next(40), random.Next(2) * random.Next(40));
                    flows.Add(new("product,from,to,mwh,start,end", $"in,{one},{other},{there}", time));
                    flows.Add(new("product,from,to,mwh,start,end", $"in,{other},{one},{back}", time));
                    volumes.Add(new("area,import_mwh,export_mwh,start,end", $"{one},{back},{there}", time));
                    volumes.Add(new("area,import_mwh,export_mwh,start,end", $"{other},{there},{back}", time));
                }
            }
        }

        var expected = MoneyOf(market, [.. others, .. flows]);
        Assert.Equal(expected, MoneyOf(market, [.. others, .. volumes]));
        Assert.Equal(expected, MoneyOf(market, [.. others, .. flows, .. volumes]));
    }

    [Theory, ClassData<FewSeeds>]
    public void Prices_keys_adjustments_and_regions_are_the_same_by_zone_and_by_area(int seed)
    {
        var market = new RandomMarket(seed);
        AssertSameMoney(market, row =>
            [HoldsForZone(row) ? row with { Cells = row.Cells.Replace(",DE-TENNET", ",DE-LU") } : row]
        );

        static bool HoldsForZone(MarketRow row) =>
            row.Header == RandomMarket.Prices
                ? row["product"] is not ("afrr" or "in-value")
                : row["limit_mw"] is not null || row["region"] is not null || row["share"] is not null;
    }

    [Theory, ClassData<FewSeeds>]
    public void A_demand_is_the_same_in_one_row_and_under_several_ids(int seed)
    {
        var (market, random) = (new RandomMarket(seed), new Random(seed));
        AssertSameMoney(market, row => row.Header == Demands ? Split(row) : [row]);

        IEnumerable<MarketRow> Split(MarketRow row)
        {
            var named = row with { Header = $"id,{Demands}", Cells = $"A,{row.Cells}" };
            var part = random.Next(-100, 100);
            if (part % 3 == 0)
                return [named];
            return [row.With("demand_mw", decimal.Parse(row["demand_mw"]!) - part), named.With("demand_mw", part)];
        }
    }

    [Theory, ClassData<FewSeeds>]
    public void Flows_activations_and_keys_are_the_same_in_either_orientation(int seed)
    {
        var (market, random) = (new RandomMarket(seed), new Random(seed));
        AssertSameMoney(market, row => [random.Next(2) == 0 ? Turned(row) : row]);

        static MarketRow Turned(MarketRow row)
        {
            if (row["area_a"] is { } first)
                return row.With("area_a", row["area_b"]!).With("area_b", first);
            if (row["mw"] is not { } mw)
                return row;
            var turned = row.With("from", row["to"]!).With("to", row["from"]!).With("mw", -decimal.Parse(mw));
            return row["mw_received"] is [_, ..] received
                ? turned.With("mw_received", -decimal.Parse(received))
                : turned;
        }
    }

    [Theory, ClassData<FewSeeds>]
    public void A_price_is_the_same_without_a_direction_and_in_both(int seed)
    {
        var (market, random) = (new RandomMarket(seed), new Random(seed));
        AssertSameMoney(market, row =>
            row["direction"] == "" && row["product"] != "regulating" ? Directed(row) : [row]
        );

        IEnumerable<MarketRow> Directed(MarketRow row) =>
            new[] { row, row.With("direction", "up"), row.With("direction", "down") }
                .OrderBy(_ => random.Next())
                .Take(random.Next(1, 4));
    }

    [Theory, ClassData<FewSeeds>]
    public void Every_table_is_the_same_at_any_resolution_and_in_any_order_of_arrival(int seed)
    {
        var (market, random) = (new RandomMarket(seed), new Random(seed));
        var ledger = new MemoryLedger();
        foreach (
            var import in market
                .Rows.SelectMany(Pieces)
                .GroupBy(row => (row.Header, Part: row.Interval is null ? 0 : random.Next(2)))
                .OrderBy(_ => random.Next())
        )
            ledger.Import(RandomMarket.TablesOf(import));

        Assert.Equal(MoneyOf(market, market.Rows), MoneyOf(market, ledger));

        IEnumerable<MarketRow> Pieces(MarketRow row)
        {
            if (row.Interval is not { } whole)
                return [row];
            var cut =
                whole.Start
                + Duration.FromSeconds(
                    random.Next(1, (int)(whole.End.ToUnixTimeSeconds() - whole.Start.ToUnixTimeSeconds()))
                );
            return [row with { Interval = new(whole.Start, cut) }, row with { Interval = new(cut, whole.End) }];
        }
    }

    private static void AssertSameMoney(RandomMarket market, Func<MarketRow, IEnumerable<MarketRow>> reform)
    {
        List<MarketRow> reformed = [.. market.Rows.SelectMany(reform)];
        Assert.NotEqual(market.Rows, reformed);
        Assert.Equal(MoneyOf(market, market.Rows), MoneyOf(market, reformed));
    }

    private static Digest MoneyOf(RandomMarket market, List<MarketRow> rows) =>
        MoneyOf(market, MemoryLedger.Of(RandomMarket.TablesOf(rows)));

    private static Digest MoneyOf(RandomMarket market, MemoryLedger ledger)
    {
        var day = ledger.Settle(market.Day);
        Assert.Empty(day.Gaps);
        Assert.Contains(day.Entries, entry => entry.Product == Product.Netting);
        return PackedEntries.DigestOf(day.Entries);
    }
}

using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.Rules;
using Ledger.Domain.Unused;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Europe;

namespace Ledger.UnitTests.Rules;

/// <summary>Nothing recorded is ignored: each value matters, or is named as unused, or cannot matter for a stated reason.</summary>
public sealed class AccountingProperties
{
    private static readonly string[] Numbers =
    [
        "mw",
        "mw_received",
        "price",
        "demand_mw",
        "mw_per_hz",
        "frequency_hz",
        "per_eur",
        "initial_mw",
        "provider_payments_eur",
    ];
    private static readonly string[] Parties = ["party", "requested_by"];

    [Theory, ClassData<FewSeeds>]
    public void A_changed_value_changes_an_amount_or_a_check_or_is_named_as_unused(int seed)
    {
        var (market, random) = (new RandomMarket(seed), new Random(seed));
        List<MarketRow> rows = [.. market.Rows, .. OddRows(market)];
        var ledger = MemoryLedger.Of(RandomMarket.TablesOf(rows));
        var inputs = ledger.Inputs(market.Day);
        var (settled, account) = InputAccounting.Settle(
            RuleBook.BuiltIn.Newest,
            inputs,
            null,
            EuropeanRegister.Contains
        );
        var (amounts, checks) = (AmountsOf(settled), new Lazy<List<string>>(() => ChecksOf(inputs)));
        Assert.Empty(settled.Gaps);

        // One value is taken from each column and product, so that the rare tables have their turn too.
        var values =
            from row in rows
            from column in Numbers.Concat(Parties)
            where row[column] is [_, ..]
            group (Row: row, Column: column) by (row.Header, column, row["product"]) into alike
            select alike.ElementAt(random.Next(alike.Count()));
        foreach (var (row, column) in values)
        {
            var changed = Changes(row, column).Select(other => Corrected(row, other).Inputs(market.Day));
            Assert.True(
                IsNamed(account, row, column)
                    || changed.Any(other =>
                        !AmountsOf(RuleBook.BuiltIn.Newest.Settle(other)).SequenceEqual(amounts)
                        || !ChecksOf(other).SequenceEqual(checks.Value)
                    )
                    || HasNoVolume(rows, row),
                $"The {column} of {row} is ignored."
            );
        }

        // The rows of a key are one fact, so they are given again together.
        MemoryLedger Corrected(MarketRow row, MarketRow other) =>
            ledger
                .Copy()
                .Import(
                    RandomMarket.TablesOf(
                        rows.Where(same => row["share"] is not null && same != row && same["area_a"] == row["area_a"])
                            .Append(other)
                    )
                );
    }

    [Theory, ClassData<FewSeeds>]
    public void What_is_named_as_unused_changes_no_amount(int seed)
    {
        var market = new RandomMarket(seed);
        List<MarketRow> rows = [.. market.Rows, .. OddRows(market)];
        var ledger = MemoryLedger.Of(RandomMarket.TablesOf(rows));
        var (settled, account) = InputAccounting.Settle(
            RuleBook.BuiltIn.Newest,
            ledger.Inputs(market.Day),
            null,
            EuropeanRegister.Contains
        );

        var unused = rows.FindAll(row => row.Header == RandomMarket.Prices && IsNamed(account, row, "price"));
        ledger.Import(RandomMarket.TablesOf(unused.Select(row => row.With("price", 7_777))));

        Assert.NotEmpty(unused);
        Assert.Equal(AmountsOf(settled), AmountsOf(ledger.Settle(market.Day)));
        Assert.InRange(UnusedSummary.Of([account]).Count, 5, 16);
    }

    /// <summary>Gives rows of the kinds that are easily overlooked: for a zone, under an id, or for a rule that is not in force.</summary>
    private static IEnumerable<MarketRow> OddRows(RandomMarket market)
    {
        var start = market.Rows[0].Interval!.Value.Start;
        var hour = new Interval(start, start + Duration.FromHours(1));
        yield return new("area,product,direction,price,start,end", "DE-LU,afrr,,70", hour);
        yield return new("area,product,direction,price,start,end", "DE-LU,rr,,70", hour);
        yield return new("area,product,direction,price,start,end", "NL,fcp,up,70", hour);
        yield return new("area,product,direction,price,start,end", "DK1,mfrr-da-next,down,70", hour);
        yield return new("from,to,product,mw,start,end", "NL,NO2,bilateral,5", hour);
        yield return new("to,from,product,mw,start,end", "NL,BE,bilateral,5", hour);
        yield return new("id,area,demand_mw,start,end", "SECOND,DK1,30", hour);
        yield return new("area,product,demand_mw,start,end", "PL,rr,30", hour);
        yield return new("product,area,provider_payments_eur,unconstrained_price,start,end", "rr,PL,900,50", hour);
        yield return new("from,to,initial_mw,start,end", "DK1,DE-LU,300", hour);
        yield return new("area_a,area_b,party,share", "NL,DE-LU,OWNER,1");
        yield return new("area_a,area_b,party,share", "AT,CZ,OWNER,1");
        yield return new("date,currency,per_eur", $"{market.Day.Iso()},SEK,11");
    }

    /// <summary>A number is changed both ways, since a rule may take the higher or the lower of two.</summary>
    private static IEnumerable<MarketRow> Changes(MarketRow row, string column)
    {
        if (Parties.Contains(column))
            return [row.With(column, "OTHER")];
        var value = decimal.Parse(row[column]!);
        return column switch
        {
            "mw" when row["mw_received"] is [_, ..] => [row.With(column, value * 2 + (value == 0 ? 100 : 0))],
            "mw_received" => value == 0 ? [] : [row.With(column, decimal.Round(value / 2, 6))],
            "frequency_hz" or "per_eur" => [row.With(column, value + 0.2m)],
            "price" => [row.With(column, value + 5_000), row.With(column, value - 5_000)],
            _ => [row.With(column, value + 500)],
        };
    }

    private static bool IsNamed(DayAccount account, MarketRow row, string column)
    {
        if (row.Interval is not { } time)
        {
            string?[] words = [row["id"], row["currency"], row["area_a"], row["area_b"]];
            return account
                .Values.Concat(account.Reference)
                .Any(unused => words.OfType<string>().All(unused.Name.Split(' ', '/').Contains));
        }

        var interval = account.Day.Clip(time);
        string?[] parts = [row["product"], row["direction"], row["area"], row["from"], row["to"], row["id"]];
        return account.Values.Any(unused =>
            (column == "mw_received" || !unused.Kind.Contains("mw_received", StringComparison.Ordinal))
            && (column == "price") == (unused.Kind == "prices")
            && parts.Where(part => part is [_, ..]).All(unused.Name.Split(' ', '→').Contains)
            && unused.Times.Any(times => times.Within(interval) == interval)
        );
    }

    /// <summary>
    /// This is the one stated reason: the value belongs to a volume of zero. The account is kept by the quarter-hour, so it
    /// does not name a price that lacks a volume for only a part of one.
    /// </summary>
    private static bool HasNoVolume(List<MarketRow> rows, MarketRow row)
    {
        if (row["mw_received"] is [_, ..] && row["mw"] == "0")
            return true;
        if (row.Header != RandomMarket.Prices || row["product"] is not ("afrr" or "in-value"))
            return false;

        var (area, time) = (row["area"], row.Interval!.Value);
        var flows = rows.Where(flow =>
                flow.Header == RandomMarket.Flows && flow["product"] == (row["product"] == "afrr" ? "afrr" : "in")
            )
            .Where(flow =>
                (flow["from"] == area || flow["to"] == area)
                && flow.Interval!.Value.Start < time.End
                && time.Start < flow.Interval.Value.End
            )
            .ToList();
        if (row["product"] == "afrr")
            return flows.TrueForAll(flow => flow["mw"] == "0");
        return flows
            .GroupBy(flow => flow.Interval)
            .Select(cycle => cycle.Sum(flow => decimal.Parse(flow["mw"]!) * (flow["to"] == area ? 1 : -1)))
            .All(netImportMw => row["direction"] == "up" ? netImportMw <= 0 : netImportMw >= 0);
    }

    private static List<string> AmountsOf(DaySettlement day) =>
        [$"{PackedEntries.DigestOf(day.Entries)}", .. day.Gaps.Select(gap => gap.Text)];

    /// <summary>Gives the results of <c>restrictions</c> and <c>limits</c>, and the demands that <c>netting</c> would net.</summary>
    private static List<string> ChecksOf(DayInputs inputs)
    {
        var context = RuleBook.BuiltIn.Newest.ContextFor(inputs);
        var (limits, netting) = (new BorderLimits(context), new NettingDay(context));
        return
        [
            .. Restriction.StartingOn(context).Select(restriction => $"{restriction}"),
            .. limits.Routes().SelectMany(limits.OnRoute).Select(limit => $"{limit}"),
            .. context
                .Day.Quarters.SelectMany(netting.Problems)
                .Select(cycle => string.Join(' ', cycle.Problem.DemandMwMicros)),
        ];
    }
}

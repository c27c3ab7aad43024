using Ledger.Domain.CapacityLimits;
using Ledger.Domain.Pricing;
using Ledger.Store.Reports;
using static Ledger.Store.Checking.Check;

namespace Ledger.Store.Checking;

/// <summary>The platforms' prices recomputed from bids, and what follows from them.</summary>
public static class PriceReports
{
    private const string Table = "product,area,direction,start,end,price";

    public static async Task<Report> CbmpAsync(CheckRequest request, LedgerDatabase ledger, Work work)
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<(MarketDay Day, PriceCheck Price)>(
            "Marginal prices",
            async market =>
            {
                var prices = (await ComputeAsync(check, market)).Checks.FindAll(price =>
                    check.Concerns(market, price.Area)
                );
                return new(
                    prices.Select(price => (market.Day, price)),
                    prices.Count(price => price.Verdict == Verdict.Differs),
                    prices.SelectMany(price => AmendmentsOf(market, price))
                );
            },
            new()
            {
                ["product"] = row => row.Price.Computed.Product.Code,
                ["area"] = row => row.Price.Area.Code,
                ["direction"] = row => row.Price.Computed.Direction?.Code,
                ["start"] = row => row.Day.At(row.Price.Stretch.Start),
                ["end"] = row => row.Day.At(row.Price.Stretch.End),
                ["computed"] = row => Decimal(row.Price.Computed.Price),
                ["recorded"] = row => Decimal(row.Price.Recorded),
                ["result"] = row => row.Price.Verdict.ToString().ToLowerInvariant(),
                ["set_by"] = row => row.Price.Computed.SetBy,
                ["least_price"] = row => Decimal(row.Price.Computed.Range?.Least),
                ["most_price"] = row => Decimal(row.Price.Computed.Range?.Most),
            }
        );
    }

    /// <summary>Pricing, Art. 8: the difference of the computed prices across each listed border, and so zero within an uncongested area.</summary>
    public static async Task<Report> CapacityPricesAsync(CheckRequest request, LedgerDatabase ledger, Work work)
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<(SeriesKey Key, Interval Time, long Price)>(
            "Prices of cross-zonal capacity",
            async market =>
            {
                var prices = PriceCheck.SeriesOf((await ComputeAsync(check, market)).Checks);
                var borders = new BorderLimits(market)
                    .ListedBorders()
                    .Where(border => check.Concerns(market, border.A, border.B))
                    .ToLookup(border => border.A);
                return new(
                    from here in prices
                    from border in borders[here.Key.Area!.Value]
                    from step in Series
                        .Combine(
                            here.Value,
                            prices.GetValueOrDefault(here.Key with { Area = border.B }, Series.Empty),
                            (one, other) => other?.Numerator - one?.Numerator is { } more ? new Reading(more) : null
                        )
                        .Within(market.Day.Whole)
                    select (
                        here.Key with
                        {
                            Route = step.Reading.Numerator < 0 ? border.Backward : border.Forward,
                        },
                        market.Day.At(step.Stretch),
                        Math.Abs(step.Reading.Numerator)
                    )
                );
            },
            new()
            {
                ["product"] = row => row.Key.Product?.Code,
                ["direction"] = row => row.Key.Direction?.Code,
                ["from"] = row => row.Key.Route?.From.Code,
                ["to"] = row => row.Key.Route?.To.Code,
                ["start"] = row => row.Time.Start,
                ["end"] = row => row.Time.End,
                ["czc_price"] = row => Decimal(row.Price),
            }
        );
    }

    public static Task<Report> ProvidersAsync(CheckRequest request, LedgerDatabase ledger, Work work) =>
        EarningsAsync("Providers' earnings", byBid: true, request, ledger, work);

    /// <summary>The report of Pricing, Art. 3(7).</summary>
    public static Task<Report> AnnualAsync(CheckRequest request, LedgerDatabase ledger, Work work) =>
        EarningsAsync("Balancing energy volumes and prices", byBid: false, request, ledger, work);

    /// <summary>The bids of an area's uncongested area at one time, and its price then.</summary>
    public static async Task<(List<EnergyBid> Bids, PriceCheck? Price)> MeritOrderAsync(
        Question question,
        Product product,
        Area area,
        Instant at,
        LedgerDatabase ledger,
        Work work
    )
    {
        var check = await OpenAsync(new(question), ledger, work);
        var market = await check.MarketAsync(MarketTime.DayOf(at));
        var (second, (prices, checks)) = (
            market.Day.Clip(new Interval(at, at)).Start,
            await ComputeAsync(check, market)
        );
        var (moment, group) = (
            new Stretch(second, second + 1),
            prices.GroupsAt(product, prices.AreasOf(product), second).Find(members => members.Contains(area)) ?? []
        );
        return (
            [
                .. prices.Book.Bids.Where(bid =>
                    bid.Product == MarginalPrices.BidsOf(product)
                    && bid.Price is not null
                    && bid.Stretch.Overlaps(moment)
                    && group.Contains(bid.Area)
                ),
            ],
            checks.Find(price =>
                (price.Computed.Product, price.Area) == (product, area) && price.Stretch.Overlaps(moment)
            )
        );
    }

    private static async Task<(MarginalPrices Prices, List<PriceCheck> Checks)> ComputeAsync(Check check, Market market)
    {
        var (before, after) = (await BidsOnAsync(-1), await BidsOnAsync(1));
        var eve = before.Count > 0 ? await check.MarketAsync(market.Day.Date.PlusDays(-1)) : null;
        var prices = new MarginalPrices(market, new(market, [.. before, .. after]));
        return (prices, PriceCheck.Of(market, prices.All(eve is null ? null : new(eve, new(eve, [])))));

        async Task<List<Cells>> BidsOnAsync(int daysOn)
        {
            var day = market.Day.Date.PlusDays(daysOn);
            var facts = await check.Snapshot.ReadAsync<FactsRecorded>(
                check.Snapshot.InForce with
                {
                    Days = DayRange.Of(day),
                    EveryDay = false,
                }
            );
            return
            [
                .. new DayInputs(
                    new(day),
                    [],
                    new(facts.SelectMany(recorded => recorded.Event.Facts)),
                    check.Snapshot.Reference
                ).Rows(FactTables.EnergyBids),
            ];
        }
    }

    // A recorded price in another direction would stand beside the new one, or before it, so it is erased.
    private static IEnumerable<Amendment> AmendmentsOf(Market market, PriceCheck price) =>
        from direction in new Direction?[] { null, Direction.Up, Direction.Down }
        where price.Verdict is Verdict.Differs or Verdict.Unrecorded
        let product = price.Computed.Product
        let isOwn = direction == price.Computed.Direction
        where
            isOwn
            || (
                product == Product.Afrr
                && market.Inputs[SeriesKey.Price(product, price.Area, direction)].Touches(price.Stretch)
            )
        select new Amendment(
            Table,
            [
                product,
                price.Area,
                direction,
                market.Day.At(price.Stretch),
                isOwn ? Decimal(price.Computed.Price) : "void",
            ],
            price.Verdict == Verdict.Differs
        );

    private static async Task<Report> EarningsAsync(
        string title,
        bool byBid,
        CheckRequest request,
        LedgerDatabase ledger,
        Work work
    )
    {
        var check = await OpenAsync(request, ledger, work);
        Columns<(Party? Tso, Earning Sum)> columns = new()
        {
            ["party"] = row => row.Tso?.Code,
            ["product"] = row => row.Sum.Product.Code,
            ["direction"] = row => row.Sum.Bid.Direction.Code,
            ["mwh"] = row => row.Sum.Mwh.ToDecimal(),
            ["mean_price"] = row =>
                (row.Sum.Eur / row.Sum.Mwh * (row.Sum.Bid.Direction == Direction.Up ? 1 : -1)).ToDecimal(),
            ["at_cbmp_eur"] = row => Money.Round(row.Sum.CbmpEur),
            ["paid_eur"] = row => Money.Round(row.Sum.Eur),
            ["beyond_cbmp_mwh"] = row => row.Sum.BeyondMwh.ToDecimal(),
            ["beyond_cbmp_share"] = row => (row.Sum.BeyondMwh / row.Sum.Mwh).ToDecimal(),
        };
        if (byBid)
            (columns["area"], columns["bid"]) = (row => row.Sum.Bid.Area.Code, row => row.Sum.Bid.Id);
        return await check.RunAsync(
            title,
            async market =>
            {
                var (prices, checks) = await ComputeAsync(check, market);
                return new(
                    Sum([
                        .. Earning
                            .Of(market, prices.Book, checks)
                            .Where(earning => check.Concerns(market, earning.Bid.Area))
                            .Select(earning => (market.Register.TsoOf(earning.Bid.Area), earning)),
                    ])
                );
            },
            columns,
            Sum
        );

        List<(Party? Tso, Earning Sum)> Sum(List<(Party? Tso, Earning Sum)> rows) =>
            [
                .. rows.GroupBy(
                        row =>
                            (
                                row.Tso,
                                row.Sum.Product,
                                row.Sum.Bid.Direction.Code,
                                Bid: byBid ? $"{row.Sum.Bid.Area} {row.Sum.Bid.Id}" : ""
                            ),
                        row => row.Sum
                    )
                    .OrderBy(same => same.Key)
                    .Select(same =>
                        (
                            same.Key.Tso,
                            same.First() with
                            {
                                Mwh = same.Sum(part => part.Mwh),
                                BeyondMwh = same.Sum(part => part.BeyondMwh),
                                CbmpEur = same.Sum(part => part.CbmpEur),
                                Eur = same.Sum(part => part.Eur),
                            }
                        )
                    ),
            ];
    }
}

using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Domain.Rules.Common;
using Ledger.Formats.Reports;
using Ledger.Formats.Tables;
using Ledger.Store;
using Ledger.UseCases.Operations;
using static Ledger.UseCases.Checking.Check;

namespace Ledger.UseCases.Checking;

/// <summary>The platforms' prices recomputed from bids, and what follows from them.</summary>
public static class PriceReports
{
    private const string Table = "product,area,direction,start,end,price";

    public static async Task<Report> CbmpAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work)
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<(MarketDay Day, PriceCheck Price)>(
            "Marginal prices",
            async context =>
            {
                var prices = (await ComputeAsync(check, context)).Checks.FindAll(price =>
                    check.Concerns(context, price.Area)
                );
                return new(
                    prices.Select(price => (context.Day, price)),
                    prices.Count(price => price.Verdict == Verdict.Differs),
                    prices.SelectMany(price => AmendmentsOf(context, price))
                );
            },
            new()
            {
                ["product"] = row => row.Price.Computed.Product.Code,
                ["area"] = row => row.Price.Area.Code,
                ["direction"] = row => row.Price.Computed.Direction?.Code,
                ["start"] = row => row.Day.At(row.Price.Interval.Start),
                ["end"] = row => row.Day.At(row.Price.Interval.End),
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
    public static async Task<Report> CapacityPricesAsync(
        CheckRequest request,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<(SeriesKey Key, Interval Time, long Price)>(
            "Prices of cross-zonal capacity",
            async context =>
            {
                var prices = PriceCheck.SeriesOf((await ComputeAsync(check, context)).Checks);
                var borders = new BorderLimits(context)
                    .ListedBorders()
                    .Where(border => check.Concerns(context, border.A, border.B))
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
                        .Within(context.Day.Whole)
                    select (
                        here.Key with
                        {
                            Route = step.Reading.Numerator < 0 ? border.Backward : border.Forward,
                        },
                        context.Day.At(step.Interval),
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

    public static Task<Report> ProvidersAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work) =>
        EarningsAsync("Providers' earnings", byBid: true, request, ledger, work);

    /// <summary>The report of Pricing, Art. 3(7).</summary>
    public static Task<Report> AnnualAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work) =>
        EarningsAsync("Balancing energy volumes and prices", byBid: false, request, ledger, work);

    /// <summary>The bids of an area's uncongested area at one time, and its price then.</summary>
    public static async Task<(List<EnergyBid> Bids, PriceCheck? Price)> MeritOrderAsync(
        ReportQuery query,
        Product product,
        Area area,
        Instant at,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var check = await OpenAsync(new(query), ledger, work);
        var context = await check.MarketAsync(MarketTime.DayOf(at));
        var (second, (prices, checks)) = (
            context.Day.Clip(new Interval(at, at)).Start,
            await ComputeAsync(check, context)
        );
        var (moment, group) = (
            new DayInterval(second, second + 1),
            prices.GroupsAt(product, prices.AreasOf(product), second).Find(members => members.Contains(area)) ?? []
        );
        return (
            [
                .. prices.Book.Bids.Where(bid =>
                    bid.Product == MarginalPrices.BidsOf(product)
                    && bid.Price is not null
                    && bid.Interval.Overlaps(moment)
                    && group.Contains(bid.Area)
                ),
            ],
            checks.Find(price =>
                (price.Computed.Product, price.Area) == (product, area) && price.Interval.Overlaps(moment)
            )
        );
    }

    private static async Task<(MarginalPrices Prices, List<PriceCheck> Checks)> ComputeAsync(
        Check check,
        SettlementDayContext context
    )
    {
        var (before, after) = (await BidsOnAsync(-1), await BidsOnAsync(1));
        var eve = before.Count > 0 ? await check.MarketAsync(context.Day.Date.PlusDays(-1)) : null;
        var prices = new MarginalPrices(context, new(context, [.. before, .. after]));
        return (prices, PriceCheck.Of(context, prices.All(eve is null ? null : new(eve, new(eve, [])))));

        async Task<List<Cells>> BidsOnAsync(int daysOn)
        {
            var day = context.Day.Date.PlusDays(daysOn);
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
    private static IEnumerable<Amendment> AmendmentsOf(SettlementDayContext context, PriceCheck price) =>
        from direction in new Direction?[] { null, Direction.Up, Direction.Down }
        where price.Verdict is Verdict.Differs or Verdict.Unrecorded
        let product = price.Computed.Product
        let isOwn = direction == price.Computed.Direction
        where
            isOwn
            || (
                product == Product.Afrr
                && context.Inputs[SeriesKey.Price(product, price.Area, direction)].Touches(price.Interval)
            )
        select new Amendment(
            Table,
            [
                product,
                price.Area,
                direction,
                context.Day.At(price.Interval),
                isOwn ? Decimal(price.Computed.Price) : "void",
            ],
            price.Verdict == Verdict.Differs
        );

    private static async Task<Report> EarningsAsync(
        string title,
        bool byBid,
        CheckRequest request,
        LedgerDatabase ledger,
        OperationContext work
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
            async context =>
            {
                var (prices, checks) = await ComputeAsync(check, context);
                return new(
                    Sum([
                        .. Earning
                            .Of(context, prices.Book, checks)
                            .Where(earning => check.Concerns(context, earning.Bid.Area))
                            .Select(earning => (context.Register.TsoOf(earning.Bid.Area), earning)),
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

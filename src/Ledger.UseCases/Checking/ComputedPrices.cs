using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Domain.Rules.Common;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Computes a day's marginal prices from its bids.</summary>
public static class ComputedPrices
{
    /// <summary>The bids of an area's uncongested area at one time, and its price then.</summary>
    public static async Task<(List<EnergyBid> Bids, PriceCheck? Price)> MeritOrderAsync(
        ReportQuery query,
        Product product,
        Area area,
        Instant at,
        LedgerSession session
    )
    {
        var check = await Check.OpenAsync(new(query), session);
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

    internal static async Task<(MarginalPrices Prices, List<PriceCheck> Checks)> ComputeAsync(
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
}

using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Domain.Rules.Common;
using Ledger.Evidence.Log;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Computes a day's marginal prices from its bids.</summary>
public static class ComputedPrices
{
    /// <summary>Gives the bids of an area's uncongested area at one time, and its price then.</summary>
    public static async Task<MeritOrderView> MeritOrderAsync(
        ReportQuery query,
        Product product,
        Area area,
        Instant at,
        LedgerSession session
    )
    {
        var check = await Check.OpenAsync(new(query), session);
        var context = await check.ContextAsync(MarketTime.DayOf(at));
        var second = context.Day.SecondOf(at);
        var (prices, checks) = await ComputeAsync(check, context);
        var price = checks.Find(each =>
            each.Computed.Product == product && each.Area == area && each.Interval.Contains(second)
        );
        return new(prices.MeritOrder(product, area, second), price);
    }

    internal static Task<CheckedPrices> ComputeAsync(Check check, SettlementDayContext context) =>
        ComputeAsync(check.Snapshot, context, check.ContextAsync);

    /// <param name="contextAsync">It gives the day before, if that has bids.</param>
    internal static async Task<CheckedPrices> ComputeAsync(
        Snapshot snapshot,
        SettlementDayContext context,
        Func<LocalDate, Task<SettlementDayContext>> contextAsync
    )
    {
        var date = context.Day.Date;
        var before = await BidsOnAsync(snapshot, date.PlusDays(-1));
        var after = await BidsOnAsync(snapshot, date.PlusDays(1));
        MarginalPrices? dayBefore = null;
        if (before.Count > 0)
        {
            var eve = await contextAsync(date.PlusDays(-1));
            dayBefore = new(eve, new BidBook(eve, nearby: []));
        }

        var prices = new MarginalPrices(context, new BidBook(context, [.. before, .. after]));
        return new(prices, PriceCheck.Compare(context, prices.All(dayBefore)));
    }

    /// <summary>Reads the bids of a day without its series, which are far larger.</summary>
    private static async Task<IReadOnlyList<EnergyBid>> BidsOnAsync(Snapshot snapshot, LocalDate day)
    {
        var recorded = await snapshot.ReadAsync<FactsRecorded>(
            snapshot.InForce with
            {
                Days = DayRange.Of(day),
                EveryDay = false,
            }
        );
        var timed = new FactBook(recorded.SelectMany(facts => facts.Event.Facts));
        return new DayInputs(new(day), blocks: [], timed, snapshot.Reference).EnergyBids;
    }
}

/// <summary>The bids that compete at one time, and the price that they give.</summary>
public sealed record MeritOrderView(List<BookedBid> Bids, PriceCheck? Price);

/// <summary>A day's computed prices, and each of them held against the platform's.</summary>
internal sealed record CheckedPrices(MarginalPrices Prices, List<PriceCheck> Checks);

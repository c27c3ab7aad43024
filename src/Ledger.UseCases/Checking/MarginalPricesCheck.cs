using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Domain.Rules.Common;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Recomputes the cross-border marginal prices from bids, and holds them against the platform's.</summary>
public sealed class MarginalPricesCheck() : PlatformCheck("cbmp")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "product", row => row.Price.Computed.Product.Code },
        { "area", row => row.Price.Area.Code },
        { "direction", row => row.Price.Computed.Direction?.Code },
        { "start", row => row.Day.At(row.Price.Interval.Start) },
        { "end", row => row.Day.At(row.Price.Interval.End) },
        { "computed", row => Check.Decimal(row.Price.Computed.PriceMicros) },
        { "recorded", row => Check.Decimal(row.Price.RecordedMicros) },
        { "result", row => row.Price.Verdict.ToString().ToLowerInvariant() },
        { "set_by", row => row.Price.Computed.SetBy },
        { "least_price", row => Check.Decimal(row.Price.Computed.Range?.LeastMicros) },
        { "most_price", row => Check.Decimal(row.Price.Computed.Range?.MostMicros) },
    };

    protected override Declaration Declare() =>
        DeclareCheck(
            "Marginal prices",
            "Cross-border marginal prices (CBMP) recomputed from bids, against the platform's",
            Columns,
            "It ends with status 1 where they differ."
        );

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Row>(
            "Marginal prices",
            async context =>
            {
                var prices = (await ComputedPrices.ComputeAsync(check, context)).Checks.FindAll(price =>
                    check.Concerns(context, price.Area)
                );
                return new(
                    prices.Select(price => new Row(context.Day, price)),
                    prices.Count(price => price.Verdict == Verdict.Differs),
                    prices.SelectMany(price => AmendmentsOf(context, price))
                );
            },
            Columns
        );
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
            "product,area,direction,start,end,price",
            [
                product,
                price.Area,
                direction,
                context.Day.At(price.Interval),
                isOwn ? Check.Decimal(price.Computed.PriceMicros) : "void",
            ],
            price.Verdict == Verdict.Differs
        );

    private sealed record Row(MarketDay Day, PriceCheck Price);
}

using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Gives the difference of the prices across each border, which is zero within an uncongested area and for netting (Pricing, Art. 8).</summary>
public sealed class CapacityPricesCheck() : PlatformCheck("czc-prices")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "product", row => row.Price.Product.Code },
        { "direction", row => row.Price.Direction?.Code },
        { "from", row => row.Price.Route.From.Code },
        { "to", row => row.Price.Route.To.Code },
        { "start", row => row.Day.At(row.Price.Interval.Start) },
        { "end", row => row.Day.At(row.Price.Interval.End) },
        { "czc_price", row => Check.Decimal(row.Price.PriceMicros) },
        { "basis", row => row.Price.Basis.ToString().ToLowerInvariant() },
    };

    protected override Declaration Declare() =>
        DeclareCheck(
            "Prices of capacity",
            "The price of cross-zonal capacity, from the prices on both sides of a border",
            Columns
        );

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Row>(
            "Prices of cross-zonal capacity",
            async context =>
            {
                var computed = await ComputedPrices.ComputeAsync(check, context);
                var prices = CapacityPrice
                    .All(context, computed.Checks)
                    .Where(price => check.Concerns(context, price.Route.Areas()));
                return new(prices.Select(price => new Row(context.Day, price)));
            },
            Columns
        );
    }

    private sealed record Row(MarketDay Day, CapacityPrice Price);
}

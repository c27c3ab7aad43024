using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Gives the difference of the computed prices across each listed border, which is zero within an uncongested area (Pricing, Art. 8).</summary>
public sealed class CapacityPricesCheck() : PlatformCheck("czc-prices")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "product", row => row.Key.Product?.Code },
        { "direction", row => row.Key.Direction?.Code },
        { "from", row => row.Key.Route?.From.Code },
        { "to", row => row.Key.Route?.To.Code },
        { "start", row => row.Time.Start },
        { "end", row => row.Time.End },
        { "czc_price", row => Check.Decimal(row.Price) },
    };

    protected override Declaration Declare() =>
        DeclareCheck("Prices of capacity", "The price of cross-zonal capacity, from the computed prices", Columns);

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Row>(
            "Prices of cross-zonal capacity",
            async context =>
            {
                var prices = PriceCheck.SeriesOf((await ComputedPrices.ComputeAsync(check, context)).Checks);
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
                    select new Row(
                        here.Key with
                        {
                            Route = step.Reading.Numerator < 0 ? border.Backward : border.Forward,
                        },
                        context.Day.At(step.Interval),
                        Math.Abs(step.Reading.Numerator)
                    )
                );
            },
            Columns
        );
    }

    private sealed record Row(SeriesKey Key, Interval Time, long Price);
}

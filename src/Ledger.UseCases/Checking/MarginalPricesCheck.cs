using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Recomputes the cross-border marginal prices from bids, and holds them against the platform's.</summary>
public sealed class MarginalPricesCheck() : PlatformCheck("cbmp")
{
    /// <summary>The price of aFRR was amended during this year, and the ledger computes it by the earlier text.</summary>
    private const int AmendmentYear = 2024;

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
            "It ends with status 1 where they differ. It follows the text of 2020, so it may report false differences in aFRR prices from 2024 on."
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
                    new PriceAmendments(context, prices).All(),
                    context.Day.Date.Year >= AmendmentYear
                    && prices.Exists(price => price.Computed.Product == Product.Afrr)
                        ? [new AfrrPricingWasAmended(AmendmentYear)]
                        : []
                );
            },
            Columns
        );
    }

    private sealed record Row(MarketDay Day, PriceCheck Price);
}

public sealed record AfrrPricingWasAmended(int Year) : Message;

using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Sums what the providers earn on their accepted volumes, by TSO or by bid.</summary>
internal static class Earnings
{
    public static readonly Columns<Row> ByTso = new()
    {
        { "party", row => row.Tso?.Code },
        { "product", row => row.Sum.Product.Code },
        { "direction", row => row.Sum.Bid.Direction.Code },
        { "mwh", row => row.Sum.Mwh.ToDecimal() },
        {
            "mean_price",
            row => (row.Sum.Eur / row.Sum.Mwh * (row.Sum.Bid.Direction == Direction.Up ? 1 : -1)).ToDecimal()
        },
        { "at_cbmp_eur", row => Money.Round(row.Sum.CbmpEur) },
        { "paid_eur", row => Money.Round(row.Sum.Eur) },
        { "beyond_cbmp_mwh", row => row.Sum.BeyondMwh.ToDecimal() },
        { "beyond_cbmp_share", row => (row.Sum.BeyondMwh / row.Sum.Mwh).ToDecimal() },
    };

    public static readonly Columns<Row> ByBid = new()
    {
        { ByTso, row => row },
        { "area", row => row.Sum.Bid.Area.Code },
        { "bid", row => row.Sum.Bid.Id },
    };

    public static async Task<Report> ReportAsync(string title, bool byBid, CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);

        return await check.RunAsync(
            title,
            async context =>
            {
                var (prices, checks) = await ComputedPrices.ComputeAsync(check, context);
                return new(
                    Sum([
                        .. new ProviderPay(context, checks)
                            .In(prices.Book)
                            .Where(earning => check.Concerns(context, earning.Bid.Area))
                            .Select(earning => new Row(context.Register.TsoOf(earning.Bid.Area), earning)),
                    ])
                );
            },
            byBid ? ByBid : ByTso,
            Sum
        );

        List<Row> Sum(List<Row> rows) =>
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
                    .Select(same => new Row(
                        same.Key.Tso,
                        same.First() with
                        {
                            Mwh = same.Sum(part => part.Mwh),
                            BeyondMwh = same.Sum(part => part.BeyondMwh),
                            CbmpEur = same.Sum(part => part.CbmpEur),
                            Eur = same.Sum(part => part.Eur),
                        }
                    )),
            ];
    }

    public sealed record Row(Party? Tso, Earning Sum);
}

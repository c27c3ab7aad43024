using Ledger.Domain.Inputs;
using Ledger.Formats.Reports;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

/// <summary>Lists the bids that the allocation on record accepts.</summary>
internal static class AcceptedReserves
{
    public static readonly Columns<Row> Anonymous = new()
    {
        { "product", row => row.Bid["product"] },
        { "direction", row => row.Bid["direction"] },
        { "area", row => row.Bid["area"] },
        { "start", row => MarketTime.ParseInstant(row.Taken["start"]) },
        { "end", row => MarketTime.ParseInstant(row.Taken["end"]) },
        { "offered_mw", row => decimal.Parse(row.Bid["mw"]) },
        { "accepted_mw", row => decimal.Parse(row.Taken["mw"]) },
        { "bid_price", row => decimal.Parse(row.Bid["price_per_mw_h"]) },
    };

    public static readonly Columns<Row> WithIds = new() { { Anonymous, row => row }, { "bid", row => row.Bid["id"] } };

    /// <param name="isAnonymous">Without the bids' ids, as Art. 13(2) has them published.</param>
    public static async Task<Report> ReportAsync(CheckRequest request, bool isAnonymous, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);

        return await check.RunAsync(
            "Accepted reserve bids",
            context =>
            {
                var bids = context.Inputs.Rows(FactTables.ReserveBids).ToLookup(row => row["id"]);
                return new DayCheck<Row>(
                    from taken in context.Inputs.Rows(FactTables.AcceptedBids)
                    from bid in bids[taken["id"]]
                        .Where(bid => FactTables.GivenInterval(bid).Contains(MarketTime.ParseInstant(taken["start"])))
                        .Take(1)
                    where check.Concerns(context, new Area(bid["area"]))
                    orderby (
                        bid["product"],
                        bid["direction"],
                        bid["area"],
                        taken["start"],
                        bid.MicrosOf("price_per_mw_h")
                    )
                    select new Row(bid, taken)
                );
            },
            isAnonymous ? Anonymous : WithIds
        );
    }

    public sealed record Row(Cells Bid, Cells Taken);
}

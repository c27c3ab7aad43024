using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Formats.Reports;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

/// <summary>Lists the bids that the allocation on record accepts.</summary>
internal static class AcceptedReserves
{
    public static readonly Columns<Row> Anonymous = new()
    {
        { "product", row => row.Bid.Product.Code },
        { "direction", row => row.Bid.Direction.Code },
        { "area", row => row.Bid.Area.Code },
        { "start", row => row.Taken.Span.Start },
        { "end", row => row.Taken.Span.End },
        { "offered_mw", row => row.Bid.Mw },
        { "accepted_mw", row => row.Taken.Mw },
        { "bid_price", row => row.Bid.PricePerMwHour },
    };

    public static readonly Columns<Row> WithIds = new() { { Anonymous, row => row }, { "bid", row => row.Bid.Id } };

    /// <param name="isAnonymous">It leaves out the bids' ids, as Art. 13(2) has them published.</param>
    public static async Task<Report> ReportAsync(CheckRequest request, bool isAnonymous, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);

        return await check.RunAsync(
            "Accepted reserve bids",
            context =>
            {
                var bids = context.Inputs.ReserveBids.ToLookup(bid => bid.Id);
                if (context.Applies(RuleChange.AllocationRechecked))
                    NoteUnoffered(context, bids);
                return new DayCheck<Row>(
                    from taken in context.Inputs.AcceptedBids
                    from bid in bids[taken.BidId].Where(bid => bid.Span.Contains(taken.Span.Start)).Take(1)
                    where check.Concerns(context, bid.Area)
                    orderby (bid.Product, bid.Direction.Code, bid.Area, taken.Span.Start, bid.PricePerMwHour)
                    select new Row(bid, taken)
                );
            },
            isAnonymous ? Anonymous : WithIds
        );
    }

    private static void NoteUnoffered(SettlementDayContext context, ILookup<string, ReserveBid> bids)
    {
        foreach (var taken in context.Inputs.AcceptedBids)
        {
            var time = context.Day.Clip(taken.Span);
            if (bids[taken.BidId].FirstOrDefault(bid => bid.Span.Contains(taken.Span.Start)) is not { } offered)
                context.Notices.Add($"the bid {taken.BidId} is accepted but not on record, so it is not listed", time);
            else if (taken.Mw > offered.Mw)
                context.Notices.Add($"more of the bid {taken.BidId} is accepted than it offers", time);
        }
    }

    public sealed record Row(ReserveBid Bid, AcceptedBid Taken);
}

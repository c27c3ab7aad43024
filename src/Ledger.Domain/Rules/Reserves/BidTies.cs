using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>
/// Keeps links and exclusive groups across products (Allocation, Art. 3(3)). Products are served one after another, so
/// what the earlier rounds have accepted bounds the bids of the next one.
/// </summary>
internal sealed class BidTies
{
    private readonly SettlementDayContext _context;
    private readonly ILookup<string, ReserveBid> _rows;
    private readonly ILookup<string, JudgedPart> _judgedById;
    private readonly ILookup<string?, JudgedPart> _acceptedByGroup;

    public BidTies(SettlementDayContext context, IEnumerable<AllocationRound> earlier)
    {
        List<JudgedPart> judged =
        [
            .. from round in earlier
            from bid in round.Problem.Bids.Zip(round.Result.Ratios)
            from part in bid.First.Parts
            select new JudgedPart(bid.First, part.RowStart, round.Problem.Periods[part.Place.Period], bid.Second),
        ];
        _context = context;
        _rows = context.Inputs.ReserveBids.ToLookup(bid => bid.Id);
        _judgedById = judged.ToLookup(part => part.Bid.Id);
        _acceptedByGroup = judged.Where(part => part.Ratio > 0).ToLookup(part => part.Bid.ExclusiveGroup);
    }

    /// <summary>Gives the problem in which each bid keeps its ties to the bids outside the problem.</summary>
    public AllocationProblem Bound(AllocationProblem problem)
    {
        var ownRows = problem.Bids.SelectMany(bid => bid.Parts, (bid, part) => (bid.Id, part.RowStart)).ToHashSet();
        return problem with { Bids = [.. problem.Bids.Select(Bound)], LinksHoldThroughout = true };

        AllocationBid Bound(AllocationBid bid)
        {
            List<DayInterval> times = [.. bid.Parts.Select(part => problem.Periods[part.Place.Period])];
            var parents = ParentRows(bid, times).ToLookup(row => ownRows.Contains((row.Id, row.Span.Start)));
            return bid with
            {
                LinkedTo = parents[true].Any() ? bid.LinkedTo : null,
                MostRatio = MostRatio(bid, times, parents.Count > 0, [.. parents[false]]),
            };
        }
    }

    /// <summary>The parent's rows of the same time count. Where it has none, the link is one in time, and all count.</summary>
    private List<ReserveBid> ParentRows(AllocationBid bid, List<DayInterval> times)
    {
        if (bid.LinkedTo is not { } id)
            return [];
        List<ReserveBid> sameTime = [.. _rows[id].Where(row => times.Exists(row.Interval.Overlaps))];
        return sameTime.Count > 0 ? sameTime : [.. _rows[id]];
    }

    private decimal MostRatio(AllocationBid bid, List<DayInterval> times, bool hasParent, List<ReserveBid> outside)
    {
        if (bid.ExclusiveGroup is { } group && _acceptedByGroup[group].Any(rival => times.Exists(rival.Time.Overlaps)))
            return 0;
        if (bid.LinkedTo is not null && !hasParent)
            return 0;
        return outside.Select(parent => AcceptedRatio(parent, bid, times)).DefaultIfEmpty(1).Min();
    }

    private decimal AcceptedRatio(ReserveBid parent, AllocationBid child, List<DayInterval> times)
    {
        List<JudgedPart> parts = [.. _judgedById[parent.Id].Where(part => part.RowStart == parent.Span.Start)];
        if (parts.Count == 0)
        {
            _context.Notices.Add(
                $"the bid {child.Id} is linked to {parent.Id}, which is left out or served later, so it is not accepted",
                new(times.Min(time => time.Start), times.Max(time => time.End))
            );
            return 0;
        }
        var sameTime = parts.FindAll(part => times.Exists(part.Time.Overlaps));
        return (sameTime.Count > 0 ? sameTime : parts).Min(part => part.Ratio);
    }

    private sealed record JudgedPart(AllocationBid Bid, Instant RowStart, DayInterval Time, decimal Ratio);
}

using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>
/// Finds bids and selections that cannot all be meant. A row replaces only the one with its own start, so a correction
/// at another resolution stands beside the row that it was to correct.
/// </summary>
internal static class BidFaults
{
    public static void Note(
        SettlementDayContext context,
        IReadOnlyList<BookedBid> bids,
        IReadOnlyList<SelectedBid> selections
    )
    {
        foreach (var periods in bids.GroupBy(bid => bid.Id, bid => bid.Interval.Within(context.Day.Whole)))
            NoteOverlaps(context, $"two rows of the bid {periods.Key}", periods);
        foreach (
            var rows in context.Inputs.Selections.GroupBy(row => (row.BidId, row.ActivatedAt), row => row.Interval)
        )
            NoteOverlaps(context, $"two selections of the bid {rows.Key.BidId}", rows);

        foreach (var bid in bids.Where(bid => bid is { PriceMicros: null, MwMicros: > 0 }))
            context.Notices.Add(
                $"the bid {bid.Id} has no price and no earlier one, so it is left out",
                bid.Interval.Within(context.Day.Whole)
            );
        foreach (var selection in selections.Where(IsBeyondItsBid))
            context.Notices.Add($"more is selected of the bid {selection.Bid.Id} than it offers", selection.Interval);
    }

    /// <summary>Notes a gap wherever two of the intervals overlap.</summary>
    /// <param name="rows">These words name the two rows.</param>
    public static void NoteOverlaps(SettlementDayContext context, string rows, IEnumerable<DayInterval> intervals)
    {
        var end = 0;
        foreach (var interval in intervals.Where(interval => !interval.IsEmpty).OrderBy(interval => interval.Start))
        {
            if (interval.Start < end)
                context.Gaps.Add(
                    $"{rows} overlap, so it might count twice; void one of them, with its own start",
                    new(interval.Start, Math.Min(end, interval.End))
                );
            end = Math.Max(end, interval.End);
        }
    }

    private static bool IsBeyondItsBid(SelectedBid selection) =>
        !selection.Interval.IsEmpty && selection.MwMicros > selection.Bid.MwMicros;
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>Finds the rows of reserve bids that no allocation may accept (Allocation, Art. 3(3)-(5)).</summary>
internal static class BidScreen
{
    /// <summary>Gives each row that is left out, with a reason that follows the word "because".</summary>
    public static Dictionary<ReserveBid, string> LeftOut(SettlementDayContext context)
    {
        Dictionary<ReserveBid, string> leftOut = [];
        if (!context.Applies(RuleChange.ReserveBidPeriods))
            return leftOut;
        foreach (var sameId in context.Inputs.ReserveBids.GroupBy(bid => bid.Id))
        {
            List<ReserveBid> rows = [.. sameId];
            foreach (var row in rows)
            {
                if (FaultOfRow(context.Day, row, rows) is { } fault)
                    leftOut[row] = fault;
            }

            var block = rows.FindAll(row => row.Block == BlockKind.AllRows);
            if (FaultOfBlock(block, leftOut) is { } faultOfBlock)
                block.ForEach(row => leftOut.TryAdd(row, faultOfBlock));
        }
        return leftOut;
    }

    /// <summary>Choice: the market time unit is the quarter-hour, and the day is the market day.</summary>
    private static string? FaultOfRow(MarketDay day, ReserveBid row, List<ReserveBid> sameId)
    {
        // Art. 3(4)-(5): the period is at most one day.
        if (day.At(row.Interval) != row.Span)
            return "its period does not lie within one market day";

        // Art. 3(4)-(5): the period is a multiple of the market time unit.
        if (row.Interval.Start % MarketTime.QuarterSeconds != 0 || row.Interval.End % MarketTime.QuarterSeconds != 0)
            return "its period does not consist of whole quarter-hours";

        // Art. 3(5): a bid has one volume and one price at a time.
        if (row.Mw > 0 && sameId.Exists(other => other.Mw > 0 && other.Interval.Overlaps(row.Interval) && other != row))
            return "another row with its id covers the same time";
        return null;
    }

    private static string? FaultOfBlock(List<ReserveBid> block, Dictionary<ReserveBid, string> leftOut)
    {
        if (block.Exists(leftOut.ContainsKey))
            return "another row of its block is left out";
        if (block.DistinctBy(row => (row.Product, row.LinkedTo, row.ExclusiveGroup)).Count() > 1)
            return "the rows of its block differ in product, link or exclusive group";
        return null;
    }
}

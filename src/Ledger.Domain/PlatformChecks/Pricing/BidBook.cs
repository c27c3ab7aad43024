using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>A bid of balancing energy during a part of one day. Power and price are millionths.</summary>
/// <param name="Price">Its own or, where it has none, its latest one (Pricing, Art. 7).</param>
public sealed record EnergyBid(
    string Id,
    Product Product,
    Area Area,
    Direction Direction,
    DayInterval Interval,
    long Mw,
    long? Price
);

/// <summary>A bid that a platform selected.</summary>
/// <param name="Window">For a direct activation, the second at which the quarter-hour of its window starts. It may lie outside the day.</param>
public sealed record Selection(EnergyBid Bid, DayInterval Interval, long Mw, int? Window);

/// <summary>One day's bids, and its selections, each with the bid that it selects.</summary>
public sealed class BidBook
{
    /// <param name="nearby">The bids of the days on either side, for the latest prices and for activations across midnight.</param>
    public BidBook(SettlementDayContext context, IEnumerable<Cells> nearby)
    {
        var day = context.Day;
        var histories = nearby
            .Concat(context.Inputs.Rows(FactTables.EnergyBids))
            .DistinctBy(row => (row["id"], row["start"]))
            .GroupBy(row => row["id"])
            .ToDictionary(same => same.Key, same => History(same, day));
        // The proposal: bids that were selected for system constraints do not set the price.
        var constrained =
            context.Rules == RuleSet.Proposal
                ? context
                    .Inputs.Rows(FactTables.ConstraintBids)
                    .ToLookup(row => row["id"], row => day.Clip(FactTables.GivenInterval(row)))
                : null;
        Bids =
        [
            .. histories
                .Values.SelectMany(history => history)
                .Where(bid => bid.Interval.Overlaps(day.Whole) && !IsForConstraints(bid.Id, bid.Interval)),
        ];

        List<Selection> selections = [];
        foreach (var row in context.Inputs.Rows(FactTables.Selections).Where(row => row.MicrosOf("mw") > 0))
        {
            var interval = day.Clip(FactTables.GivenInterval(row));
            var history = histories.GetValueOrDefault(row["id"], []);
            int? window = row.Find("activated_at") is { } time
                ? (int)(DirectActivation.WindowOf(MarketTime.ParseInstant(time)).ToUnixTimeSeconds() - day.StartUnix)
                : null;
            // A selection may outlast its bid's period, and then keeps that bid.
            foreach (var piece in window is null ? interval.CutBy(history.Select(bid => bid.Interval)) : [interval])
            {
                if (
                    (
                        history.FindLast(bid => bid.Interval.Start <= (window ?? piece.Start))
                        ?? history.Find(bid => window is not null && bid.Interval.Overlaps(piece))
                    )
                    is not { Price: not null } bid
                )
                    context.Gaps.Add($"the selected bid {row["id"]} is not on record, or has no price", piece);
                else if (!IsForConstraints(bid.Id, piece))
                    selections.Add(new(bid, piece, row.MicrosOf("mw")!.Value, window));
            }
        }
        Selections = selections;

        bool IsForConstraints(string id, DayInterval interval) => constrained?[id].Any(interval.Overlaps) == true;
    }

    public IReadOnlyList<EnergyBid> Bids { get; }

    public IReadOnlyList<Selection> Selections { get; }

    private static List<EnergyBid> History(IEnumerable<Cells> rows, MarketDay day)
    {
        List<EnergyBid> history = [];
        foreach (
            var (row, interval) in rows.Select(row => (Row: row, Interval: FactTables.GivenInterval(row)))
                .OrderBy(bid => bid.Interval.Start)
        )
            history.Add(
                new(
                    row["id"],
                    new(row["product"]),
                    new(row["area"]),
                    new(row["direction"]),
                    new(Second(interval.Start), Second(interval.End)),
                    row.MicrosOf("mw")!.Value,
                    row.MicrosOf("price") ?? history.LastOrDefault()?.Price
                )
            );
        return history;

        int Second(Instant time) => (int)(time.ToUnixTimeSeconds() - day.StartUnix);
    }
}

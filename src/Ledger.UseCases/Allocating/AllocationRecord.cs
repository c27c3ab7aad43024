using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;
using Ledger.Evidence.Log;
using Ledger.UseCases.Checking;

namespace Ledger.UseCases.Allocating;

/// <summary>What a day's log says of its allocation, and the rows that put a new one in its place.</summary>
internal sealed class AllocationRecord(SettlementDayContext context, DayEvents events)
{
    private const string Allocations =
        "product,direction,from,to,application,start,end,allocated_mw,shared_mw,forecast_value";
    private const string Prices = "product,direction,area,application,start,end,marginal_price";
    private const string Accepted = "bid,start,end,accepted_mw";
    private const string Void = "void";

    /// <summary>Gets the products in the order in which their demands were recorded.</summary>
    public IEnumerable<Product> Products =>
        (
            from recorded in events.Events
            let block = recorded.Event as SeriesRecorded
            where block?.Key.Kind == SeriesKind.ReserveDemand
            orderby recorded.Header.CommitEnd, block!.Source.ToString(), block.Steps.Rows.Min()
            select block!.Key.Product!.Value
        ).Distinct();

    public static async Task<AllocationRecord> OfAsync(Snapshot snapshot, SettlementDayContext context) =>
        new(context, await AllocationEvents.OwnDayAsync(snapshot, context.Day.Date));

    public AllocationDay Day(Func<LocalDate, DayInputs> referenceDays) =>
        new(context, referenceDays, [.. Products], key =>
            Check.IsComputed(events.Blocks.Last(block => block.Key == key).Source.File)
        );

    /// <summary>Gives the rows of the whole result. Whatever else is on record is erased, unless it belongs to a standing allocation.</summary>
    public IEnumerable<Amendment> Amendments(List<AllocationRound> rounds, List<SeriesKey> standing)
    {
        var zones = new ReserveZones(context);
        var oldAllocations = context.Inputs.KeysOf(SeriesKind.Allocated).Except(standing);
        var oldPrices = context
            .Inputs.KeysOf(SeriesKind.ReservePrice)
            .Except(
                standing
                    .SelectMany(key => key.Areas, CapacitySlice.PriceKey)
                    .SelectMany(price => new[] { price, price with { Area = zones.ZoneOf(price.Area!.Value) } })
            );
        return Replace(Allocations, rounds.SelectMany(AllocationRows), oldAllocations, [Void, Void, Void])
            .Concat(Replace(Prices, rounds.SelectMany(PriceRows), oldPrices, [Void]))
            .Concat(ReplaceAccepted(rounds, standing));
    }

    private static IEnumerable<SeriesRow> AllocationRows(AllocationRound round)
    {
        foreach (var transfer in round.Problem.Transfers())
        {
            var moved = round.Result.Transfers.GetValueOrDefault(transfer);
            yield return new(
                round.KeyOf(transfer),
                round.Problem.Periods[transfer.Period],
                [moved.Mw, moved.SharedMw, round.Problem.CorridorOf(transfer).Forecast]
            );
        }
    }

    private static IEnumerable<SeriesRow> PriceRows(AllocationRound round)
    {
        foreach (var (place, price) in round.Prices)
            yield return new(round.KeyOf(place), round.Problem.Periods[place.Period], [price]);
    }

    /// <summary>Writes the result's rows, and erases the <paramref name="replaced"/> series wherever the result has none.</summary>
    private IEnumerable<Amendment> Replace(
        string header,
        IEnumerable<SeriesRow> result,
        IEnumerable<SeriesKey> replaced,
        object[] voids
    )
    {
        var given = result.OrderBy(row => row.Interval.Start).ToLookup(row => row.Key);
        var old = replaced.ToHashSet();
        foreach (var key in given.Select(same => same.Key).Union(old).Order())
        {
            var covered = Series.Of(given[key].Select(row => (row.Interval, 0L)));
            var beyond = Series.Combine(
                old.Contains(key) ? context.Inputs[key] : Series.Empty,
                covered,
                (before, now) => now is null ? before : null
            );
            foreach (
                var row in given[key].Concat(beyond.Intervals.Select(interval => new SeriesRow(key, interval, voids)))
            )
                yield return new(
                    header,
                    [key.Product, key.Direction, .. key.Areas, key.Name, context.Day.At(row.Interval), .. row.Values],
                    IsDifference: false
                );
        }
    }

    private IEnumerable<Amendment> ReplaceAccepted(List<AllocationRound> rounds, List<SeriesKey> standing)
    {
        List<AcceptedBid> accepted = [.. rounds.SelectMany(AcceptedIn)];
        foreach (var bid in accepted)
            yield return new(Accepted, [bid.BidId, bid.Span, bid.Mw], IsDifference: false);

        // A bid of a standing allocation's product stays accepted, unless some round has judged it anew.
        var written = accepted.Select(bid => (bid.BidId, bid.Span.Start)).ToHashSet();
        var standingBids = AllocationDay.StandingBids(context.Inputs, rounds, standing);
        foreach (var bid in context.Inputs.AcceptedBids)
        {
            if (!standingBids.Contains(bid.BidId) && !written.Contains((bid.BidId, bid.Span.Start)))
                yield return new(Accepted, [bid.BidId, bid.Span, Void], IsDifference: false);
        }
    }

    /// <summary>Gives what a round accepts, once for each recorded row that a bid spans.</summary>
    private IEnumerable<AcceptedBid> AcceptedIn(AllocationRound round)
    {
        var periods = round.Problem.Periods;
        foreach (var (bid, ratio) in round.Problem.Bids.Zip(round.Result.Ratios))
        {
            if (ratio == 0)
                continue;
            foreach (var parts in bid.Parts.GroupBy(part => part.RowStart))
            {
                var (first, last) = (parts.First(), parts.Last());
                var interval = new DayInterval(periods[first.Place.Period].Start, periods[last.Place.Period].End);
                yield return new(bid.Id, context.Day.At(interval), ratio * first.Mw);
            }
        }
    }

    private sealed record SeriesRow(SeriesKey Key, DayInterval Interval, object[] Values);
}

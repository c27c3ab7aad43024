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

    public static async Task<AllocationRecord> OfAsync(Snapshot snapshot, SettlementDayContext context) =>
        new(context, await snapshot.EventsAsync(context.Day.Date));

    public AllocationDay Day(Func<LocalDate, DayInputs> referenceDays)
    {
        var products =
            from recorded in events.Events
            let block = recorded.Event as SeriesRecorded
            where block?.Key.Kind == SeriesKind.ReserveDemand
            orderby recorded.Header.CommitEnd, block!.Source.ToString(), block.Steps.Rows.Min()
            select block!.Key.Product!.Value;
        return new(context, referenceDays, [.. products.Distinct()], key =>
            events
                .Blocks.Last(block => block.Key == key)
                .Source.File.StartsWith(Check.FilePrefix, StringComparison.Ordinal)
        );
    }

    /// <summary>The whole result. Whatever is on record beyond it is erased, except for what belongs to a standing allocation.</summary>
    public IEnumerable<Amendment> Amendments(List<AllocationRound> rounds, List<SeriesKey> standing)
    {
        var allocated =
            from round in rounds
            from transfer in round.Problem.Transfers()
            let moved = round.Result.Transfers.GetValueOrDefault(transfer)
            select (
                round.KeyOf(transfer),
                round.Problem.Periods[transfer.Period],
                (object[])[moved.Mw, moved.Shared, round.Problem.Corridors[(transfer.Route, transfer.Period)].Forecast]
            );
        var prices =
            from round in rounds
            from price in round.Prices
            select (
                new SeriesKey(
                    SeriesKind.ReservePrice,
                    round.Product,
                    price.Key.Area,
                    Direction: price.Key.Direction,
                    Name: round.Application.Name
                ),
                round.Problem.Periods[price.Key.Period],
                (object[])[price.Value]
            );
        return Replace(
                Allocations,
                allocated,
                context.Inputs.KeysOf(SeriesKind.Allocated).Except(standing),
                ["void", "void", "void"]
            )
            .Concat(
                Replace(
                    Prices,
                    prices,
                    context
                        .Inputs.KeysOf(SeriesKind.ReservePrice)
                        .Except(standing.SelectMany(key => key.Areas, CapacitySlice.PriceKey)),
                    ["void"]
                )
            )
            .Concat(AcceptedBids(rounds, standing));
    }

    private IEnumerable<Amendment> Replace(
        string header,
        IEnumerable<(SeriesKey Key, DayInterval Interval, object[] Values)> result,
        IEnumerable<SeriesKey> replaced,
        object[] voids
    )
    {
        var (given, old) = (
            result.OrderBy(row => row.Interval.Start).ToLookup(row => row.Key, row => (row.Interval, row.Values)),
            replaced.ToHashSet()
        );
        return from key in given.Select(same => same.Key).Union(old).Order()
            let beyond = Series.Combine(
                old.Contains(key) ? context.Inputs[key] : Series.Empty,
                Series.Of(given[key].Select(row => (row.Interval, 0L))),
                (before, now) => now is null ? before : null
            )
            from row in given[key].Concat(beyond.Intervals.Select(interval => (Interval: interval, Values: voids)))
            select new Amendment(
                header,
                [key.Product, key.Direction, .. key.Areas, key.Name, context.Day.At(row.Interval), .. row.Values],
                false
            );
    }

    private IEnumerable<Amendment> AcceptedBids(List<AllocationRound> rounds, List<SeriesKey> standing)
    {
        var accepted = (
            from round in rounds
            from bid in round.Problem.Bids.Zip(round.Result.Ratios)
            where bid.Second > 0
            from row in bid.First.Parts.GroupBy(part => part.Start)
            let periods = round.Problem.Periods
            select (
                bid.First.Id,
                Time: context.Day.At(
                    new DayInterval(periods[row.First().Place.Period].Start, periods[row.Last().Place.Period].End)
                ),
                Mw: (object)(bid.Second * row.First().Mw)
            )
        ).ToList();
        var kept = accepted.Select(bid => (bid.Id, bid.Time.Start)).ToHashSet();
        var others = context
            .Inputs.Rows(FactTables.ReserveBids)
            .Where(row => standing.Exists(key => key.Product == new Product(row["product"])))
            .Select(row => row["id"])
            .Except(rounds.SelectMany(round => round.Problem.Bids, (_, bid) => bid.Id))
            .ToHashSet();
        var dropped = context
            .Inputs.Rows(FactTables.AcceptedBids)
            .Select(row => (Id: row["id"], Time: FactTables.GivenInterval(row), Mw: (object)"void"))
            .Where(bid => !others.Contains(bid.Id) && !kept.Contains((bid.Id, bid.Time.Start)));
        return accepted.Concat(dropped).Select(bid => new Amendment(Accepted, [bid.Id, bid.Time, bid.Mw], false));
    }
}

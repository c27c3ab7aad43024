using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Domain.PlatformChecks.Allocations;

/// <summary>A value of the allocation on record that is not the one that its inputs give.</summary>
/// <param name="What">It names a series, or the accepted power of a bid.</param>
public sealed record AllocationDifference(string What, DayInterval Interval, decimal Recorded, decimal Computed)
{
    /// <summary>An allocation that was made elsewhere may have rounded its power and its forecast by this much.</summary>
    private const decimal Tolerance = 0.01m;

    /// <summary>
    /// Compares capacity, sharing, forecast values, prices and accepted bids. What is not on record is not compared,
    /// except that a missing allocation or acceptance beside recorded ones is one of 0 MW.
    /// </summary>
    /// <param name="standing">These allocations were made elsewhere, and no round replaces them.</param>
    public static List<AllocationDifference> All(
        SettlementDayContext context,
        List<AllocationRound> rounds,
        List<SeriesKey> standing
    )
    {
        var inputs = context.Inputs;
        var allocations = inputs.KeysOf(SeriesKind.Allocated).Except(standing).ToList();
        var standingBids = AllocationDay.StandingBids(inputs, rounds, standing);
        var accepted = inputs.AcceptedBids.Where(bid => !standingBids.Contains(bid.BidId)).ToLookup(bid => bid.BidId);
        if (allocations.Count == 0 && accepted.Count == 0)
            return [];

        var computed = ComputedSeries(rounds);
        List<AllocationDifference> differences = [];
        foreach (var key in allocations.Union(computed.Keys).Order())
        {
            var isPrice = key.Kind == SeriesKind.ReservePrice;
            differences.AddRange(
                Between(
                    $"{key}",
                    isPrice ? CapacitySlice.PriceOf(context, key).Values : inputs[key],
                    computed.GetValueOrDefault(key, Series.Empty),
                    missing: key.Kind == SeriesKind.Allocated ? 0 : null,
                    isPrice ? 0 : Tolerance
                )
            );
        }
        if (accepted.Count > 0)
            differences.AddRange(OfBids(context.Day, accepted, rounds));
        return differences;
    }

    private static IEnumerable<AllocationDifference> OfBids(
        MarketDay day,
        ILookup<string, AcceptedBid> recorded,
        List<AllocationRound> rounds
    )
    {
        var computed = (
            from round in rounds
            from bid in round.Problem.Bids.Zip(round.Result.Ratios)
            where bid.Second > 0
            from part in bid.First.Parts
            select (bid.First.Id, Mw: Step(round.Problem.Periods[part.Place.Period], bid.Second * part.Mw))
        ).ToLookup(part => part.Id, part => part.Mw);
        var ids = recorded.Select(same => same.Key).Union(computed.Select(same => same.Key));
        return ids.Order(StringComparer.Ordinal)
            .SelectMany(id =>
                Between(
                    $"accepted power of the bid {id}",
                    Series.Sum(recorded[id].Select(row => Step(day.Clip(row.Span), row.Mw))),
                    Series.Sum(computed[id]),
                    missing: 0,
                    Tolerance
                )
            );
    }

    private static Dictionary<SeriesKey, Series> ComputedSeries(List<AllocationRound> rounds)
    {
        List<(SeriesKey Key, Series Step)> steps = [];
        foreach (var round in rounds)
        {
            foreach (var transfer in round.Problem.Transfers())
            {
                var (key, period) = (round.KeyOf(transfer), round.Problem.Periods[transfer.Period]);
                var moved = round.Result.Transfers.GetValueOrDefault(transfer);
                var forecast = round.Problem.CorridorOf(transfer).Forecast;
                steps.Add((key, Step(period, moved.Mw)));
                steps.Add((key with { Kind = SeriesKind.Shared }, Step(period, moved.SharedMw)));
                steps.Add((key with { Kind = SeriesKind.ForecastValue }, Step(period, forecast)));
            }
            foreach (var (place, price) in round.Prices)
                steps.Add((round.KeyOf(place), Step(round.Problem.Periods[place.Period], price)));
        }
        return steps.GroupBy(step => step.Key, step => step.Step).ToDictionary(same => same.Key, Series.Sum);
    }

    /// <param name="missing">It stands in where a series has no value. If it is null, nothing is compared there.</param>
    private static IEnumerable<AllocationDifference> Between(
        string what,
        Series recorded,
        Series computed,
        decimal? missing,
        decimal tolerance
    )
    {
        List<DayInterval> steps = [.. recorded.Intervals, .. computed.Intervals];
        if (steps.Count == 0)
            yield break;
        foreach (var interval in new DayInterval(0, steps.Max(step => step.End)).CutBy(steps))
        {
            if (
                (recorded.At(interval.Start)?.ToDecimal() ?? missing) is { } onRecord
                && (computed.At(interval.Start)?.ToDecimal() ?? missing) is { } optimal
                && Math.Abs(onRecord - optimal) > tolerance
            )
                yield return new(what, interval, onRecord, optimal);
        }
    }

    private static Series Step(DayInterval interval, decimal value) =>
        Series.Constant(interval, new(Micros.From(value)));
}

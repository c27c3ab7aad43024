using Ledger.Domain.Deliveries;
using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Delivering;

/// <summary>
/// Holds a period's inputs against what is expected. This stands outside the rules: no run stores the result, so it holds
/// under every version of the rules, and a new expectation makes no run stale.
/// </summary>
public static class Deliveries
{
    /// <summary>Gives each expectation on each day of a period, in order of day. Without expectations, it reads no input.</summary>
    /// <param name="asOf">The moment that the snapshot was asked for, which decides what is late. Without one, it is now.</param>
    public static async Task<List<Delivery>> OfAsync(
        Snapshot snapshot,
        DayRange period,
        OperationContext context,
        AsOf? asOf = null
    )
    {
        var expected = Expectation.During(period, snapshot.Reference);
        if (expected.Count == 0)
            return [];

        var now = await MomentAsync(snapshot, asOf);
        var withBlocks = await DaysWithBlocksAsync(snapshot, period);
        var days = Bounded(period, expected, withBlocks, MarketTime.DayOf(now))
            .Where(day => expected.Exists(dated => dated.Days.Contains(day)))
            .ToList();
        return await context
            .MapAsync("Checking deliveries", days, async day =>
            {
                var events = withBlocks.Contains(day) ? await BlocksAsync(snapshot, day) : new(new(day), []);
                var due = expected.Where(dated => dated.Days.Contains(day)).Select(dated => dated.Expectation);
                return Judge([.. due], events, snapshot.Reference, now);
            })
            .SelectMany(deliveries => deliveries)
            .ToListAsync(context.Cancellation);
    }

    /// <summary>Gives the holes that stand in the way of settling.</summary>
    public static IEnumerable<Finding> Gaps(this IEnumerable<Delivery> deliveries) =>
        deliveries.Where(delivery => delivery.IsGap).SelectMany(delivery => delivery.Gaps()).Distinct();

    /// <exception cref="GapsException">A sender still owes something for the period.</exception>
    public static async Task RefuseIfOwedAsync(Snapshot snapshot, DayRange period, Act act, OperationContext context)
    {
        var owed = (await OfAsync(snapshot, period, context)).FindAll(delivery => delivery.BlocksStatements);
        if (owed.Count > 0)
            throw new GapsException(
                new DeliveriesAreOwed(act, period),
                owed.SelectMany(delivery => delivery.Gaps()).Distinct().As(FindingRole.Plain, FindingMessages.MostGaps)
            );
    }

    internal static async Task<SortedSet<LocalDate>> DaysWithBlocksAsync(Snapshot snapshot, DayRange period) =>
        [
            .. (await snapshot.LatestAsync(snapshot.InForce.Of<SeriesRecorded>() with { Days = period })).Select(
                block => block.Days.First
            ),
        ];

    internal static async Task<DayEvents> BlocksAsync(Snapshot snapshot, LocalDate day) =>
        new(
            new(day),
            await snapshot.ReadAsync<LedgerEvent>(
                snapshot.InForce.Of<SeriesRecorded>() with
                {
                    Days = DayRange.Of(day),
                }
            )
        );

    private static List<Delivery> Judge(List<Expectation> expected, DayEvents events, FactBook reference, Instant now)
    {
        // Only the expected series are unpacked, since a day may have millions of other values.
        var wanted = expected.Select(one => (one.Series.Table, one.Series.Product)).ToHashSet();
        var blocks = events.Blocks.Where(block =>
            SeriesTable.Needing(block.Key.Kind) is { } table && wanted.Contains((table, block.Key.Product))
        );
        var coverage = new DayCoverage(new DayInputs(events.Day, blocks, new([]), reference));
        var hasValues = coverage.Present.Any() || events.InForce(reference).Keys(_ => true).Any();
        return
        [
            .. expected
                .Select(one => coverage.Judge(one, hasValues, now))
                .OrderBy(one => one.Expectation.Sender, StringComparer.Ordinal),
        ];
    }

    /// <summary>A period without ends runs from the first day that has values or is named, until today or the last values.</summary>
    private static IEnumerable<LocalDate> Bounded(
        DayRange period,
        List<DatedExpectation> expected,
        SortedSet<LocalDate> withBlocks,
        LocalDate today
    )
    {
        if (period.HasFirst && period.HasLast)
            return period.Days;

        var starts = expected.Select(dated => dated.Days.First).Where(DayRange.Supported.Contains);
        var known = new DayRange(withBlocks.Concat(starts).Append(today).Min(), withBlocks.Append(today).Max());
        return known.Within(period)?.Days ?? [];
    }

    /// <summary>The ledger stood at an event number until the next event, so its last number means now.</summary>
    private static async Task<Instant> MomentAsync(Snapshot snapshot, AsOf? asOf)
    {
        if (asOf is AsOf.Time time)
            return time.Value;

        var next = asOf is null
            ? []
            : await snapshot.HeadersAsync(new(snapshot.Position + 1) { After = snapshot.Position });
        return next is [var header] ? header.Time : SystemClock.Instance.GetCurrentInstant();
    }
}

public sealed record DeliveriesAreOwed(Act Act, DayRange Period) : Message;

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>
/// The most capacity that may be allocated to reserves, for all products together (Allocation, Art. 6).
/// </summary>
public static class AllocationLimit
{
    /// <summary>Art. 6(3): reserves may have at most this share of the fallback capacity.</summary>
    private static readonly Fraction MostShare = new(1, 10);

    /// <summary>Gives the routes that have a limit on record. No other route gets any capacity.</summary>
    public static List<Route> Routes(DayInputs inputs) =>
        [.. inputs.KeysOf(SeriesKind.FallbackCapacity).Select(key => key.Route!.Value)];

    /// <summary>Gives the routes whose limits hold for a route: the route itself, and those of its zones.</summary>
    public static List<Route> Covering(SettlementDayContext context, Route route)
    {
        var zones = new ReserveZones(context);
        return Routes(context.Inputs).FindAll(limited => zones.Covers(limited, route));
    }

    /// <summary>Gives a notice for each limit that may not be what its sender meant.</summary>
    public static void NoteOddities(SettlementDayContext context)
    {
        if (!context.Applies(RuleChange.AllocationRechecked))
            return;
        var inputs = context.Inputs;
        foreach (var key in inputs.Keys(key => AllocationInputs.Limits.Contains(key.Kind)))
        {
            var fallback = inputs[key with { Kind = SeriesKind.FallbackCapacity }];
            foreach (var hole in inputs[key].Intervals.SelectMany(fallback.Holes))
                context.Notices.Add(
                    $"{key.Route} has a limit but no fallback_mw, so it counts as having no limit on record",
                    hole
                );
        }

        // Art. 6(3): the limit is a tenth of an average, which is one number for the day.
        foreach (var key in inputs.KeysOf(SeriesKind.FallbackCapacity))
        {
            if (inputs[key].Within(context.Day.Whole).DistinctBy(step => step.Reading.Value).Count() > 1)
                context.Notices.Add(
                    $"fallback_mw of {key.Route} varies within the day, but it should be the average fallback capacity",
                    context.Day.Whole
                );
        }
    }

    /// <summary>Gives a tenth of the fallback capacity in MW, or whatever limit on record is lower.</summary>
    public static Series OnRoute(DayInputs inputs, Route route)
    {
        var byShare = Series.Combine(
            Recorded(SeriesKind.FallbackCapacity),
            Recorded(SeriesKind.MaxShare),
            ShareOfFallback
        );
        var available = Series.Combine(byShare, Recorded(SeriesKind.AvailableCapacity), Lowered);
        return Series.Combine(available, Recorded(SeriesKind.ExchangeLimit), Lowered);

        Series Recorded(SeriesKind kind) => inputs[new(kind, Route: route)];
    }

    private static Reading? ShareOfFallback(Reading? fallbackMw, Reading? maxShare)
    {
        if (fallbackMw is not { } mw)
            return null;
        var share = Fraction.Min(maxShare?.Value ?? MostShare, MostShare);
        return new((long)(mw.Value * share).Floor(Micros.One).Whole);
    }

    private static Reading? Lowered(Reading? limit, Reading? other) =>
        other?.Numerator < limit?.Numerator ? other : limit;
}

using Ledger.Domain.Inputs;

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

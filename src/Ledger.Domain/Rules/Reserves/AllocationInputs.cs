using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>Names the series and tables that an allocation reads and writes.</summary>
public static class AllocationInputs
{
    /// <summary>Gets the kinds of a route's limit. The first one makes it a route with a limit.</summary>
    public static IReadOnlyList<SeriesKind> Limits { get; } =
    [SeriesKind.FallbackCapacity, SeriesKind.MaxShare, SeriesKind.AvailableCapacity, SeriesKind.ExchangeLimit];

    public static IReadOnlyList<SeriesKind> Results { get; } =
    [SeriesKind.Allocated, SeriesKind.Shared, SeriesKind.ForecastValue, SeriesKind.ReservePrice];

    /// <summary>Gets the kinds of the allocation's own day. Results count too, since some may stand.</summary>
    public static IReadOnlyList<SeriesKind> OfOwnDay { get; } =
    [SeriesKind.ReserveDemand, SeriesKind.ToleranceBand, .. Limits, .. Results];

    public static IReadOnlyList<SeriesKind> OfReferenceDay { get; } = [SeriesKind.ShadowPrice, SeriesKind.Sensitivity];

    public static IReadOnlyList<string> TimedTables { get; } = [FactTables.ReserveBids, FactTables.AcceptedBids];

    public static IReadOnlyList<string> ReferenceTables { get; } =
    [FactTables.Applications, FactTables.Areas, FactTables.Holidays, FactTables.Parameters];
}

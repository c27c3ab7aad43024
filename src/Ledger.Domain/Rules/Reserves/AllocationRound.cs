using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>The problem of one product of one application, and its solution.</summary>
/// <param name="Prices">They are each zone's marginal price, in EUR/MW/h.</param>
public sealed record AllocationRound(
    Application Application,
    Product Product,
    AllocationProblem Problem,
    Allocation Result,
    IReadOnlyDictionary<Place, decimal> Prices
)
{
    /// <summary>Names the series in which the price of a place is recorded.</summary>
    public SeriesKey KeyOf(Place place) =>
        new(SeriesKind.ReservePrice, Product, place.Area, Direction: place.Direction, Name: Application.Name);

    /// <summary>Names the series in which a transfer is recorded.</summary>
    public SeriesKey KeyOf(Transfer transfer) =>
        new(
            SeriesKind.Allocated,
            Product,
            Route: transfer.Route,
            Direction: transfer.Direction,
            Name: Application.Name
        );
}

using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>The problem of one product of one application, and its solution.</summary>
public sealed record AllocationRound(
    Application Application,
    Product Product,
    AllocationProblem Problem,
    Allocation Result
)
{
    /// <summary>Gets each zone's marginal price, in EUR/MW/h.</summary>
    public IReadOnlyDictionary<Place, decimal> Prices { get; } =
        ReservePrices.Calculate(Problem, Result, Application.PaysAsBid);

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

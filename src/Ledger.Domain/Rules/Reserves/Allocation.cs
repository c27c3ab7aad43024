namespace Ledger.Domain.Rules.Reserves;

/// <summary>
/// The reserve that crosses a border. The supplier holds exchanged reserve for the recipient alone, and shared reserve
/// for both.
/// </summary>
public readonly record struct Moved(decimal ExchangedMw, decimal SharedMw)
{
    public decimal Mw => ExchangedMw + SharedMw;
}

/// <summary>The solution of an <see cref="AllocationProblem"/>.</summary>
/// <param name="Ratios">They say how much of each bid is accepted, in the order of the problem's bids.</param>
/// <param name="OptimalityGap">An allocation might be cheaper by at most this fraction.</param>
/// <param name="RanOutOfTime">It is true if the search stopped short of its proof.</param>
public sealed record Allocation(
    IReadOnlyList<decimal> Ratios,
    IReadOnlyDictionary<Transfer, Moved> Transfers,
    IReadOnlyDictionary<Place, decimal> UnmetMw,
    decimal OptimalityGap,
    bool RanOutOfTime
);

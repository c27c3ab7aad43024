namespace Ledger.Domain.Inputs;

/// <summary>The power that an allocation accepted of a reserve bid.</summary>
public sealed record AcceptedBid(string BidId, Interval Span, decimal Mw) : ITimedInput
{
    internal static AcceptedBid From(Cells row) => new(row["id"], FactTables.GivenInterval(row), row.ReadDecimal("mw"));
}

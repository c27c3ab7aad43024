namespace Ledger.Domain.Core.Events;

/// <summary>A moment of the ledger's past: a position, or a time.</summary>
public abstract record AsOf
{
    private AsOf() { }

    public sealed record Position(long Value) : AsOf;

    public sealed record Time(Instant Value) : AsOf;
}

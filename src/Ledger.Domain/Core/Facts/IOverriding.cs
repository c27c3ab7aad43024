namespace Ledger.Domain.Core.Facts;

/// <summary>A way in which a later fact overrides the earlier rows of its key.</summary>
public interface IOverriding
{
    /// <summary>Gives what is in force once <paramref name="later"/> is recorded.</summary>
    IReadOnlyList<Cells> Apply(Fact later, IReadOnlyList<Cells> earlier);
}

/// <summary>The way in which facts override each other on some days.</summary>
public sealed record DatedOverriding(DayRange Days, IOverriding Overriding);

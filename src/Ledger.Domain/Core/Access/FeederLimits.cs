namespace Ledger.Domain.Core.Access;

/// <summary>What a feeder may deliver. An empty list sets no limit.</summary>
public sealed record FeederLimits(IReadOnlyList<string> Tables, IReadOnlyList<Area> Areas)
{
    public static FeederLimits None { get; } = new([], []);

    public bool IsLimited => Tables.Count > 0 || Areas.Count > 0;

    public bool Allows(string table) => Tables.Count == 0 || Tables.Contains(table);
}

namespace Ledger.Domain.Inputs;

/// <summary>What the register says about an area.</summary>
/// <param name="Tso">It is null for a bidding zone that only groups other areas.</param>
/// <param name="Zone">It is null for an area that is its own bidding zone.</param>
/// <param name="Block">This is the area's load-frequency control block.</param>
public sealed record RegisteredArea(Area Area, Party? Tso, Area? Zone, string? Block, string? SynchronousArea)
{
    internal static RegisteredArea From(Cells row) =>
        new(
            row.ReadArea("area"),
            row.FindPartyIn("tso"),
            row.FindAreaIn("zone"),
            row.Find("block"),
            row.Find("synchronous_area")
        );
}

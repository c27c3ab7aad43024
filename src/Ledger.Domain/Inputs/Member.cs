namespace Ledger.Domain.Inputs;

/// <summary>A member TSO of the netting platform.</summary>
/// <param name="RepresentedBy">This TSO runs aFRR for the member. It is null if the member does that itself.</param>
/// <param name="Population">This is the population of the member's country.</param>
/// <param name="Regions">The member names these regions. It also belongs to the regions of its areas.</param>
public sealed record Member(
    Party Tso,
    string Country,
    Fraction ConsumptionGwh,
    bool IsParticipating,
    Party? RepresentedBy,
    Fraction? Population,
    IReadOnlyList<string> Regions
)
{
    /// <summary>Gets the row as it was recorded, which a run stores among the register's answers.</summary>
    internal Cells Row { get; private init; } = Cells.None;

    internal static Member From(Cells row) =>
        new(
            row.ReadParty("tso"),
            row["country"],
            row.ReadExact("consumption_gwh"),
            row.ReadYesOrNo("participating"),
            row.FindPartyIn("represented_by"),
            row.FindExactIn("population"),
            row.Items("regions")
        )
        {
            Row = row,
        };
}

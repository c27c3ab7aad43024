using Ledger.Domain.Inputs;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Says how much energy of each selected bid its TSO accepted.</summary>
internal sealed class AcceptedVolumesTable()
    : TakenTable(
        FactTables.AcceptedVolumes,
        valueColumn: "accepted_mwh",
        required: [new("bid", "EXAMPLE-1", IsFreeText: true), Start, End, new("accepted_mwh", "22.5")],
        optional: [new("activated_at")]
    )
{
    protected override string KeptColumnName => "mwh";

    protected override Bounds ValueBounds => Bounds.PositiveEnergy;
}

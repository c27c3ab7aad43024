using Ledger.Domain.Inputs;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>The rows of an id are the border directions of one set.</summary>
internal sealed class BorderSetsTable()
    : TimedTable(
        FactTables.BorderSets,
        valueColumn: "set_limit_mw",
        required:
        [
            new("id", "EXAMPLE-1", IsFreeText: true),
            new("from", "FR"),
            new("to", "BE"),
            Start,
            End,
            new("set_limit_mw", "300"),
        ],
        optional: []
    )
{
    /// <summary>An empty limit is a fault, since passing its row over would take a border out of the set.</summary>
    protected override bool NeedsValue => false;

    public override bool Clash(Cells one, Cells other) =>
        one["start"] == other["start"] && one["set_limit_mw"] != other["set_limit_mw"];

    protected override Cells ReadCells(Sheet row) =>
        WithInterval(RouteCells(row), row).With("set_limit_mw", row["set_limit_mw"].Number(Bounds.PositivePower));
}

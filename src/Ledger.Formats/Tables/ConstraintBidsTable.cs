using Ledger.Domain.Inputs;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the bids that were selected for system constraints.</summary>
internal sealed class ConstraintBidsTable()
    : TimedTable(
        FactTables.ConstraintBids,
        valueColumn: "mw",
        required:
        [
            new("id", "EXAMPLE-1", IsFreeText: true),
            new("product", "mfrr-sa"),
            new("area", "FR"),
            new("direction", "up"),
            Start,
            End,
            new("mw", "100"),
            new("bid_price", "210"),
        ],
        optional: []
    )
{
    /// <summary>A bid may come back under the same id, period after period.</summary>
    public override bool Clash(Cells one, Cells other) =>
        FactTables.Overlap(FactTables.GivenInterval(one), FactTables.GivenInterval(other));

    protected override IReadOnlyList<string> MarksOfVoid(Sheet row) =>
        row.Time.IsEmpty ? [] : [FactMarks.During(row.Interval())];

    protected override Cells ReadCells(Sheet row) =>
        WithInterval(Cells.None, row)
            .With("product", row["product"].OneOf(SystemConstraintsTable.Products).Code)
            .With("area", row["area"].Area().Code)
            .With("direction", row["direction"].Direction().Code)
            .With("mw", row["mw"].Number(Bounds.PositivePower))
            .With("bid_price", row["bid_price"].Number(Bounds.Price));
}

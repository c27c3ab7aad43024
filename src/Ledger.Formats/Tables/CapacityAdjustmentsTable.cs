using Ledger.Domain.Inputs;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the limits that TSOs asked for on a border's capacity.</summary>
internal sealed class CapacityAdjustmentsTable()
    : TimedTable(
        FactTables.CapacityAdjustments,
        valueColumn: "limit_mw",
        required:
        [
            new("id", "EXAMPLE-1", IsFreeText: true),
            new("from", "FR"),
            new("to", "BE"),
            Start,
            End,
            new("requested_by", "RTE"),
            new("limit_mw", "0"),
            new("reason", "An example", IsFreeText: true),
        ],
        optional: [new("published_at"), new("kind"), new("binding")]
    )
{
    /// <summary>One adjustment may have rows for several directions and times.</summary>
    public override bool Clash(Cells one, Cells other)
    {
        var (a, b) = (FactTables.IntervalOf(Name, one), FactTables.IntervalOf(Name, other));
        return FactTables.RouteOf(one) == FactTables.RouteOf(other) && a.Start < b.End && b.Start < a.End;
    }

    protected override Cells ReadCells(Sheet row) =>
        WithInterval(RouteCells(row), row)
            .With("requested_by", row["requested_by"].Party().Code)
            .With("limit_mw", row["limit_mw"].Number(Bounds.Power))
            .With("reason", row["reason"].OptionalText(cell => cell.Text()))
            .With("published_at", row["published_at"].OptionalText(cell => cell.Instant().Iso()))
            .With("kind", row["kind"].OptionalText(cell => cell.OneOf("security", "hvdc")))
            .With("binding", row["binding"].OptionalText(cell => cell.YesOrNo()));
}

using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed class CapacitiesTable() : Table("capacities", ["from", "to", "start", "end", "initial_mw"], [])
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["from", "to"],
            () => new(SeriesKind.Capacity, Route: sheet.Route()),
            ("initial_mw", SeriesKind.Capacity, Bounds.Power)
        );
}

internal sealed class SuspensionsTable()
    : TimedTable(
        FactTables.Suspensions,
        "reason",
        ["area", "start", "end", "reason"],
        ["published_at", "end_published_at"]
    )
{
    public override bool Clash(Cells one, Cells other) =>
        one["area"] == other["area"] && one["start"] == other["start"];

    protected override bool NeedsValue => false;

    protected override Cells ReadCells(Sheet row) =>
        WithInterval(
                Cells.Of(
                    ("area", row["area"].Area().Code),
                    ("reason", row["reason"].OptionalText(cell => cell.Text()))
                ),
                row
            )
            .With("published_at", row["published_at"].OptionalText(cell => cell.Instant().Iso()))
            .With("end_published_at", row["end_published_at"].OptionalText(cell => cell.Instant().Iso()));
}

/// <summary>The rows of an id are the border directions of one set.</summary>
internal sealed class BorderSetsTable()
    : TimedTable(FactTables.BorderSets, "set_limit_mw", ["from", "to", "start", "end", "set_limit_mw"], [])
{
    /// <summary>An empty limit is a fault, since passing its row over would take a border out of the set.</summary>
    protected override bool NeedsValue => false;

    public override bool Clash(Cells one, Cells other) =>
        one["start"] == other["start"] && one["set_limit_mw"] != other["set_limit_mw"];

    protected override Cells ReadCells(Sheet row) =>
        WithInterval(RouteCells(row), row).With("set_limit_mw", row["set_limit_mw"].Number(Bounds.PositivePower));
}

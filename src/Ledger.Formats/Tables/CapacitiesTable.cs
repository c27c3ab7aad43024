using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the initial cross-zonal capacity of each border direction.</summary>
internal sealed class CapacitiesTable()
    : OwnTable(
        "capacities",
        required: [new("from", "FR"), new("to", "BE"), Start, End, new("initial_mw", "500")],
        optional: []
    )
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["from", "to"],
            () => new(SeriesKind.Capacity, Route: sheet.Route()),
            new ValueColumn("initial_mw", SeriesKind.Capacity, Bounds.Power)
        );
}

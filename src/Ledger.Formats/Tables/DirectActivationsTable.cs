using Ledger.Domain.Inputs;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the direct activations of mFRR, with the borders that each crosses.</summary>
internal sealed class DirectActivationsTable()
    : TimedTable(
        FactTables.DirectActivations,
        valueColumn: "mw",
        required:
        [
            new("id", "EXAMPLE-1", IsFreeText: true),
            new("from", "FR"),
            new("to", "BE"),
            new("direction", "up"),
            new("activated_at", "2025-06-02T10:01:30Z"),
            new("mw", "100"),
        ],
        optional: [new("mw_received")]
    )
{
    /// <summary>One activation may cross several borders.</summary>
    public override bool Clash(Cells one, Cells other) =>
        FactTables.RouteOf(one).Border == FactTables.RouteOf(other).Border
        || one["activated_at"] != other["activated_at"]
        || one["direction"] != other["direction"];

    protected override Cells ReadCells(Sheet row)
    {
        var sent = row["mw"].Micros(Bounds.Power);
        var received = FlowsTable
            .WithLosses(new(sent), FlowsTable.Received(row["mw_received"], sent))
            .Canonical()
            .Detail?.Received;
        return RouteCells(row)
            .With("direction", row["direction"].Direction().Code)
            .With("activated_at", row["activated_at"].Instant().Iso())
            .With("mw", Micros.Text(sent))
            .With("mw_received", received is { } less ? Micros.Text(less) : null);
    }
}

using Ledger.Domain.Inputs;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Says when an area's participation was suspended, and why.</summary>
internal sealed class SuspensionsTable()
    : TimedTable(
        FactTables.Suspensions,
        valueColumn: "reason",
        required:
        [
            new("id", "EXAMPLE-1", IsFreeText: true),
            new("area", "FR"),
            Start,
            End,
            new("reason", "An example", IsFreeText: true),
        ],
        optional: [new("published_at"), new("end_published_at")]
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

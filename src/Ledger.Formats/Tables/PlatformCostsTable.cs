using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the costs of the platform, and who paid each.</summary>
internal sealed class PlatformCostsTable()
    : FactTable(
        FactTables.PlatformCosts,
        required:
        [
            new("id", "EXAMPLE-1", IsFreeText: true),
            new("date", "2025-06-02"),
            new("kind", "operating"),
            new("paid_by", "RTE"),
            new("amount_eur", "8000"),
        ],
        optional: [new("region", IsFreeText: true)]
    )
{
    protected override FactLine? Read(Sheet row) =>
        Line(row["amount_eur"], row["id"].Code(), DayRange.All, () =>
            Cells.Of(
                ("id", row["id"].Code()),
                ("date", row["date"].MarketDate().Iso()),
                ("kind", row["kind"].OneOf("establishing", "operating", "study")),
                ("paid_by", row["paid_by"].Party().Code),
                ("amount_eur", row["amount_eur"].Number(Bounds.Payment)),
                ("region", row["region"].OptionalText(cell => cell.Name()))
            )
        );
}

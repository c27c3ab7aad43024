using Ledger.Domain.Inputs;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the bids for balancing energy.</summary>
internal sealed class EnergyBidsTable()
    : BidsTable(
        FactTables.EnergyBids,
        required:
        [
            new("id", "EXAMPLE-1", IsFreeText: true),
            new("product", "mfrr"),
            new("area", "FR"),
            new("direction", "up"),
            Start,
            End,
            new("mw", "100"),
            new("price", "80.5"),
        ],
        optional: []
    )
{
    protected override Cells WithTerms(Cells bid, Sheet row) =>
        bid.With("price", row["price"].OptionalText(cell => cell.Number(Bounds.Price)));
}

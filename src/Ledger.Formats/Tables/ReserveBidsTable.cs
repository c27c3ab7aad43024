using Ledger.Domain.Inputs;
using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the bids for balancing capacity.</summary>
internal sealed class ReserveBidsTable()
    : BidsTable(
        FactTables.ReserveBids,
        required:
        [
            new("id", "EXAMPLE-1", IsFreeText: true),
            new("product", "afrr"),
            new("area", "FR"),
            new("direction", "up"),
            Start,
            End,
            new("mw", "100"),
            new("price_per_mw_h", "9"),
        ],
        optional: [new("min_mw"), new("divisible"), new("block"), new("linked_to"), new("exclusive_group")]
    )
{
    public override FaultException? Check(IReadOnlyList<Cells> rows) =>
        rows[0].Find("min_mw") is { } least && decimal.Parse(least) > decimal.Parse(rows[0]["mw"])
            ? new(new MinimumExceedsOffer(), "min_mw")
            : null;

    protected override Cells WithTerms(Cells bid, Sheet row) =>
        bid.With("price_per_mw_h", row["price_per_mw_h"].Number(Bounds.Price))
            .With(
                "min_mw",
                row["divisible"].OptionalText(cell => cell.YesOrNo()) == "no"
                    ? bid["mw"]
                    : row["min_mw"].OptionalText(cell => cell.Number(Bounds.PositivePower))
            )
            .With("block", row["block"].OptionalText(cell => cell.YesOrNo()))
            .With("linked_to", row["linked_to"].OptionalText(cell => cell.Code()))
            .With("exclusive_group", row["exclusive_group"].OptionalText(cell => cell.Code()));
}

using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed class SharingKeysTable()
    : FactTable(
        FactTables.SharingKeys,
        ["area_a", "area_b", "party", "share"],
        ["interconnector", "contribution", "reason", .. Validity]
    )
{
    public override bool Clash(Cells one, Cells other) =>
        one.Find("interconnector") == other.Find("interconnector")
        && (
            one["party"] == other["party"]
            || (one.Find("contribution") is { } given && other.Find("contribution") is { } also && given != also)
        );

    public override FaultException? Check(IReadOnlyList<Cells> rows) =>
        SharingKey.From(rows).Weights.Sum(owner => owner.Weight) is var sum && sum != 1
            ? new(
                $"the weights, each contribution × share, must sum to 1 but sum to {Micros.Text(sum.ToDecimal())}. A third is written 1/3",
                "share"
            )
            : null;

    protected override FactLine? Read(Sheet row)
    {
        var border = row.Route("area_a", "area_b").Border;
        return Line(row["share"], border.ToString(), row.Validity(), () =>
            BordersTable
                .CellsOf(border)
                .With("party", row["party"].Party().Code)
                .With("share", row["share"].Share().ToString())
                .With("interconnector", row["interconnector"].OptionalText(cell => cell.Code().ToUpperInvariant()))
                .With("contribution", row["contribution"].OptionalText(cell => cell.Share().ToString()))
                .With("reason", row["reason"].OptionalText(cell => cell.Text()))
        );
    }
}

using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;
using Ledger.Formats.Reports;

namespace Ledger.Formats.Tables;

/// <summary>A table of bids. A row replaces the one with its id and start.</summary>
internal abstract class BidsTable(string name, string price, string[] optional)
    : FactTable(name, ["id", "product", "area", "direction", "start", "end", "mw", price], optional)
{
    public static readonly Product[] Products = [Product.Afrr, Product.Mfrr, Product.Rr];

    protected sealed override FactLine? Read(Sheet row)
    {
        if (row["mw"].IsEmpty)
            return null;
        var (id, interval) = (row["id"].Code(), row.Interval());
        return Line(row["mw"], FactTables.PeriodKey(id, interval.Start.Iso()), DayRange.All, () =>
            WithTerms(
                CellsOf(
                    id,
                    row["product"].OneOf(Products),
                    row["area"].Area(),
                    row["direction"].Direction(),
                    interval,
                    row["mw"].Micros(Bounds.PositivePower)
                ),
                row
            )
        );
    }

    public static Cells CellsOf(
        string id,
        Product product,
        Area area,
        Direction direction,
        Interval interval,
        long mwMicros
    ) =>
        Cells.Of(
            ("id", id),
            ("product", product.Code),
            ("area", area.Code),
            ("direction", direction.Code),
            ("start", interval.Start.Iso()),
            ("end", interval.End.Iso()),
            ("mw", Micros.Text(mwMicros))
        );

    protected abstract Cells WithTerms(Cells bid, Sheet row);
}

internal sealed class EnergyBidsTable() : BidsTable(FactTables.EnergyBids, "price", [])
{
    protected override Cells WithTerms(Cells bid, Sheet row) =>
        bid.With("price", row["price"].OptionalText(cell => cell.Number(Bounds.Price)));
}

internal sealed class ReserveBidsTable()
    : BidsTable(
        FactTables.ReserveBids,
        "price_per_mw_h",
        ["min_mw", "divisible", "block", "linked_to", "exclusive_group"]
    )
{
    public override FaultException? Check(IReadOnlyList<Cells> rows) =>
        rows[0].Find("min_mw") is { } least && decimal.Parse(least) > decimal.Parse(rows[0]["mw"])
            ? new("the least that can be accepted is more than is offered", "min_mw")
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

/// <summary>What was taken of a bid. A row replaces the one with its bid, start and time of activation.</summary>
internal abstract class TakenTable(string name, string value, string[] optional)
    : FactTable(name, ["bid", "start", "end", value], optional)
{
    protected sealed override FactLine? Read(Sheet row)
    {
        if (row[value].IsEmpty)
            return null;
        var (id, interval) = (row["bid"].Code(), row.Interval());
        Instant? activation = Columns.Contains("activated_at")
            ? row["activated_at"].Optional(cell => cell.Instant())
            : null;
        if (activation is { } time && (time < interval.Start - Duration.FromHours(1) || time > interval.End))
            throw row["activated_at"].Fault("the activation is not within an hour before its delivery");
        return Line(
            row[value],
            $"{FactTables.PeriodKey(id, interval.Start.Iso())} {activation?.Iso()}".TrimEnd(),
            DayRange.All,
            () =>
                Cells.Of(
                    ("id", id),
                    ("start", interval.Start.Iso()),
                    ("end", interval.End.Iso()),
                    ("mw", row[value].Number(Bounds.PositivePower)),
                    ("activated_at", activation?.Iso())
                )
        );
    }
}

internal sealed class SelectionsTable() : TakenTable(FactTables.Selections, "mw", ["activated_at"]);

internal sealed class AcceptedBidsTable() : TakenTable(FactTables.AcceptedBids, "accepted_mw", []);

using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>A table of bids. A row replaces the one with its id and start.</summary>
internal abstract class BidsTable(string name, TableColumn[] required, TableColumn[] optional)
    : FactTable(name, required, optional)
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

    /// <summary>Adds the cells that only this kind of bid has.</summary>
    protected abstract Cells WithTerms(Cells bid, Sheet row);
}

using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>
/// A table of what was taken of bids. A row replaces the one with its bid, start and time of activation.
/// </summary>
internal abstract class TakenTable(string name, string valueColumn, TableColumn[] required, TableColumn[] optional)
    : FactTable(name, required, optional)
{
    /// <summary>Gets the column under which the value is kept, which names its unit.</summary>
    protected virtual string KeptColumnName => "mw";

    protected virtual Bounds ValueBounds => Bounds.PositivePower;

    protected sealed override FactLine? Read(Sheet row)
    {
        if (row[valueColumn].IsEmpty)
            return null;
        var (id, interval) = (row["bid"].Code(), row.Interval());
        Instant? activation = Columns.Contains("activated_at")
            ? row["activated_at"].Optional(cell => cell.Instant())
            : null;
        if (activation is { } time && (time < interval.Start - Duration.FromHours(1) || time > interval.End))
            throw row["activated_at"].Fault(new ActivationFarFromDelivery());
        return Line(row[valueColumn], Selection.KeyOf(id, interval.Start, activation), DayRange.All, () =>
            Cells.Of(
                ("id", id),
                ("start", interval.Start.Iso()),
                ("end", interval.End.Iso()),
                (KeptColumnName, row[valueColumn].Number(ValueBounds)),
                ("activated_at", activation?.Iso())
            )
        );
    }
}

using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>
/// A table of things that happen at some time. The rows of an id replace all earlier rows of that id.
/// </summary>
internal abstract class TimedTable(string name, string valueColumn, TableColumn[] required, TableColumn[] optional)
    : FactTable(name, required, optional)
{
    /// <summary>If this is true, a row whose value is empty says nothing.</summary>
    protected virtual bool NeedsValue => true;

    protected static Cells RouteCells(Sheet row)
    {
        var route = row.Route();
        return Cells.Of(("from", route.From.Code), ("to", route.To.Code));
    }

    protected static Cells WithInterval(Cells cells, Sheet row)
    {
        var interval = row.Interval();
        return cells.With("start", interval.Start.Iso()).With("end", interval.End.Iso());
    }

    protected sealed override FactLine? Read(Sheet row)
    {
        var value = row[valueColumn];
        if (value.IsEmpty && NeedsValue)
            return null;
        var id = row["id"].Code();
        return value.IsVoid
            ? new(id, DayRange.All, null) { Keeps = MarksOfVoid(row) }
            : new(id, DayRange.All, ReadCells(row).With("id", id));
    }

    /// <summary>Gives the <see cref="FactMarks"/> of a row that erases.</summary>
    protected virtual IReadOnlyList<string> MarksOfVoid(Sheet row) => [];

    protected abstract Cells ReadCells(Sheet row);
}

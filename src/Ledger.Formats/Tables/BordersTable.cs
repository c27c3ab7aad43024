using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Lists the borders on which flows are expected.</summary>
internal sealed class BordersTable()
    : FactTable(
        FactTables.Borders,
        required: [new("area_a", "BE"), new("area_b", "FR")],
        optional: [new("listed"), new("step_minutes"), .. Validity]
    )
{
    public static Cells CellsOf(Border border) => Cells.Of(("area_a", border.A.Code), ("area_b", border.B.Code));

    protected override FactLine Read(Sheet row)
    {
        var border = row.Route("area_a", "area_b").Border;
        var isListed = row["listed"].IsYesOrEmpty();
        return WithOptional(
            new(border.ToString(), row.Validity(), isListed ? CellsOf(border) : null),
            new OptionalColumn(row["step_minutes"], cell => cell.Number(LinksTable.Minutes))
        );
    }
}

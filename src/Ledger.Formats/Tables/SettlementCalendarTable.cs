using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Names the runs in which each month is stated, and says when they are due.</summary>
internal sealed class SettlementCalendarTable()
    : FactTable(
        FactTables.SettlementCalendar,
        required: [new("run", "initial", IsFreeText: true), new("due_days", "10")],
        optional: [new("dispute_days", "20"), .. Validity]
    )
{
    private static readonly Bounds Days = new(0, 3_660, "days");

    protected override FactLine? Read(Sheet row)
    {
        var run = row["run"].Code().ToLowerInvariant();
        return
            Line(row["due_days"], run, row.Validity(), () =>
                Cells.Of(("run", run), ("due_days", WholeDays(row["due_days"])))
            )
                is { } line
            ? Keeping(line, new KeptColumn(row["dispute_days"], WholeDays))
            : null;
    }

    private static string WholeDays(Cell cell) =>
        int.TryParse(cell.Number(Days), out var days) ? $"{days}" : throw cell.Fault(new DaysNotWhole());
}

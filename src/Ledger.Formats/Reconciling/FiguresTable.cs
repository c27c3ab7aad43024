using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Reconciling;

/// <summary>Gathers the figures of a file.</summary>
internal sealed class FiguresTable()
    : Table("figures", ["party", "amount_eur"], [.. TimeColumns, "product", "component", "area", "from", "to"])
{
    public static readonly string[] TimeColumns = ["start", "day", "month", "period"];

    public static readonly Bounds Amount = new(-100_000_000_000, 100_000_000_000, "EUR");

    public List<Figure> Rows { get; } = [];

    public HashSet<string> Present { get; } = [];

    internal override Func<bool> RowReader(Sheet sheet)
    {
        Present.UnionWith(Columns.Where(column => sheet[column].IsGiven));
        return () =>
        {
            if (sheet["amount_eur"].IsEmpty || IsTotals(sheet))
                return false;
            Instant? start = Present.Contains("start") ? sheet["start"].Instant() : null;
            DayRange? days =
                start is { } time ? DayRange.Of(MarketTime.DayOf(time))
                : Present.Contains("day") ? DayRange.Of(sheet["day"].Date())
                : Present.Contains("month") ? Month(sheet["month"])
                : Present.Contains("period") ? Period(sheet["period"])
                : null;
            var key = new FigureKey(
                sheet["party"].Party(),
                days,
                start,
                Present.Contains("product") ? new(Word(sheet["product"])) : null,
                Present.Contains("component") ? new(Word(sheet["component"])) : null,
                sheet["area"].Optional(cell => cell.Area()),
                sheet["from"].Optional(cell => cell.Area()),
                sheet["to"].Optional(cell => cell.Area())
            );
            Rows.Add(new(key, Micros.ToDecimal(sheet["amount_eur"].Micros(Amount)), sheet.Row));
            return true;
        };
    }

    // Any name may be a party's, so a row of totals would not be noticed by its faults.
    private static bool IsTotals(Sheet row) =>
        CellMarks.IsTotal(row["party"].Span) && !row.Intake.Names.IsNamedInReference(Party.Named(row["party"].Code()));

    private static string Word(Cell cell) => cell.Code().ToLowerInvariant().Replace(' ', '-').Replace('_', '-');

    // A spreadsheet turns 2025-06 into the first day of that month.
    private static DayRange Month(Cell cell) =>
        cell.Span.Length == 7 ? Period(cell) : DayRange.ParsePeriod(cell.Date().Iso()[..7]);

    private static DayRange Period(Cell cell)
    {
        try
        {
            return DayRange.ParsePeriod(cell.Code());
        }
        catch (RefusedException refusal)
        {
            throw cell.Fault(refusal.Reason);
        }
    }
}

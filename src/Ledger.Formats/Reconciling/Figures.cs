using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Tables;

namespace Ledger.Formats.Reconciling;

/// <summary>What someone else's figure is for. A part that their file does not give is none.</summary>
public sealed record FigureKey(
    Party Party,
    DayRange? Days,
    Instant? Start,
    Product? Product,
    Component? Component,
    Area? Area,
    Area? From,
    Area? To
);

public sealed record Figure(FigureKey Key, decimal Eur, int Row);

/// <summary>A billing agent's or counterparty's amounts, by line, day or month.</summary>
/// <param name="Columns">The columns that the file has.</param>
public sealed record Figures(
    IReadOnlySet<string> Columns,
    IReadOnlyList<Figure> Rows,
    IReadOnlyCollection<string> Notices
)
{
    /// <exception cref="RefusedException">The file has faults.</exception>
    public static Figures Read(InputFile file, FactBook reference, ReadOptions options, Work work)
    {
        using var spill = new Spill();
        var (remarks, table) = (new Remarks(), new FiguresTable());
        file = file.Seekable(spill);
        var whole = new Document(file, new(() => KeptFile.Of(file, spill, work.Cancellation)), null, file.Open);
        remarks.Guard(whole, () =>
        {
            foreach (var document in new Archives(spill).Unpack(whole))
                remarks.Guard(document, () =>
                    Recognition
                        .TableIn(document, [table])
                        .Read(
                            new(
                                document,
                                new(reference),
                                new(document, spill, remarks),
                                new(remarks),
                                remarks,
                                options,
                                _ => { }
                            )
                        )
                );
        });
        remarks.RefuseOnFaults("Nothing was compared");
        return table.Rows.Count > 0
            ? new(table.Present, table.Rows, remarks.Notices)
            : throw new RefusedException($"{file.Name} has no figures to compare.");
    }

    private sealed class FiguresTable()
        : Table(
            "figures",
            ["party", "amount_eur"],
            ["start", "day", "month", "period", "product", "component", "area", "from", "to"]
        )
    {
        private static readonly Bounds Amount = new(-100_000_000_000, 100_000_000_000, "EUR");

        public List<Figure> Rows { get; } = [];

        public HashSet<string> Present { get; } = [];

        internal override Func<bool> RowReader(Sheet sheet)
        {
            Present.UnionWith(Columns.Where(column => sheet[column].Index >= 0));
            return () =>
            {
                if (sheet["amount_eur"].IsEmpty)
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
                throw cell.Fault(refusal.Message.TrimEnd('.'));
            }
        }
    }
}

using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>
/// A bulk file of the Transparency Platform: all Europe, in UTC, with a border or area under each type that it has.
/// </summary>
internal abstract class BulkFile(string name, string[] required, params string[] optional)
    : PublishedTable(name, ["DateTime(UTC)|DateTime", "ResolutionCode", .. required], optional)
{
    protected static Func<MomentInterval> TimeIn(Sheet sheet)
    {
        var (start, resolution, times) = (
            sheet.Either("DateTime(UTC)", "DateTime"),
            sheet["ResolutionCode"],
            TimeReader.Published(null)
        );
        return () =>
        {
            var at = times.Read(start.Span, isEnd: false, start.Column);
            return at.Lasting(Resolution.Parse(resolution.Code(), resolution.Column).After(at.Earlier, 1) - at.Earlier);
        };
    }

    /// <summary>
    /// Tells whether a row has the best type of area that the file has for its place. Types are never added up.
    /// </summary>
    /// <param name="placeOf">Finds the place from the row's codes. It gives null if the row is of no use.</param>
    /// <param name="types">The types of area, with the best first.</param>
    protected static Func<RowPlace<T>> BestOf<T>(
        Sheet sheet,
        Cell[] codes,
        Cell type,
        Func<string[], T?> placeOf,
        params string[] types
    )
        where T : struct
    {
        Dictionary<string, RankedPlace<T>> known = [];
        using (var rows = sheet.ReadAhead())
        {
            while (rows.MoveNext())
                Look(rows);
        }
        var best = known
            .Values.Where(row => row.Place is not null)
            .GroupBy(row => BorderOf(row.Place!.Value))
            .ToDictionary(same => same.Key, same => same.Min(row => row.Rank));
        return () =>
            Look(sheet.Rows) is ({ } place, var rank)
                ? new(place, rank == best.GetValueOrDefault(BorderOf(place), rank))
                : new(null, false);

        static object BorderOf(T place) => place is Route route ? route.Border : place;

        RankedPlace<T> Look(IRows rows)
        {
            string[] cells =
            [
                .. codes
                    .Append(type)
                    .Select(cell => cell.Index >= 0 && cell.Index < rows.Count ? rows[cell.Index].ToString() : ""),
            ];
            var key = string.Join('\t', cells);
            return known.TryGetValue(key, out var found)
                ? found
                : known[key] = new(placeOf(cells), types.TakeWhile(name => !cells[^1].Contains(name)).Count());
        }
    }

    /// <summary>The area or route of a row, and whether the row has the best type of area for it.</summary>
    protected readonly record struct RowPlace<T>(T? Place, bool IsBest)
        where T : struct;

    private readonly record struct RankedPlace<T>(T? Place, int Rank)
        where T : struct;
}

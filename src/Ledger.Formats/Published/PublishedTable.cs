using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>A table whose layout someone else defines.</summary>
internal abstract class PublishedTable(string name, string[] required, params string[] optional)
    : Table(name, required, optional)
{
    public override bool IsPublished => true;

    /// <summary>Adds a cell's number, if it has one, to a series.</summary>
    protected static bool Add(Sheet sheet, SeriesKey key, MomentInterval time, Cell value, string? currency = null)
    {
        var reading = value.IsBlank
            ? default
            : Reading.Of(
                value.Micros(key.Kind.IsPrice ? Bounds.Price : Bounds.Power),
                label: currency == "EUR" ? null : currency
            );
        sheet.RowsOf(key).Add(new(time.Start, time.End, reading, null, sheet.Row, value.IsBlank));
        return !value.IsBlank;
    }

    /// <summary>Adds each of a row's values, and says whether there was any.</summary>
    protected static bool AddEach<T>(IEnumerable<T> values, Func<T, bool> add) =>
        values.Aggregate(false, (any, value) => add(value) | any);
}

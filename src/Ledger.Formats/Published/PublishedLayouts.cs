using Ledger.Formats.Importing;
using Ledger.Formats.Tables;

namespace Ledger.Formats.Published;

/// <summary>A table whose layout someone else defines.</summary>
internal abstract class PublishedTable(string name, string[] required, params string[] optional)
    : Table(name, required, optional)
{
    public override bool IsPublished => true;

    /// <summary>Adds a cell's number, if it has one, to a series.</summary>
    protected static bool Add(
        Sheet sheet,
        SeriesKey key,
        (Moment Start, Moment End) time,
        Cell value,
        string? currency = null
    )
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

    protected static (Moment, Moment) Lasting(Moment start, long seconds) =>
        (start, new(start.Earlier + seconds, start.Later + seconds));
}

/// <summary>The published tables that a header may be.</summary>
internal static class PublishedLayouts
{
    private static readonly Table[] Fixed =
    [
        new BulkFlows(),
        new BulkPrices(),
        new EnerginetPrices(),
        new EcbObservations(),
    ];

    public static IEnumerable<Table> For(string[] header) =>
        Fixed.Concat(new[] { PageExport.For(header), PicassoPrices.For(header), EcbRates.For(header) }.OfType<Table>());

    /// <summary>What a file is, if its publisher is known but its content is of no use.</summary>
    public static string? Unread(string[] header)
    {
        var bare = Array.ConvertAll(header, Table.Bare);
        var publisher =
            bare.Contains("resolutioncode") ? "a bulk file of the Transparency Platform"
            : bare.Intersect(["hourutc", "timeutc", "minutes5utc", "minutes1utc"]).Any() ? "a dataset of Energinet"
            : header.Any(PageExport.IsTime) && header.Any(heading => heading.Contains('[') || heading.Contains("MW"))
                ? "an export of the Transparency Platform"
            : null;
        return publisher is null
            ? null
            : $"this is {publisher}, but not of prices, physical flows or total schedules. Its columns are {string.Join(", ", Phrases.Capped([.. header.Select(heading => Remarks.Quote(heading))], 12))}";
    }
}

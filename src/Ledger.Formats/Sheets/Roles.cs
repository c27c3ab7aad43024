using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Names what a column can mean besides a column of the ledger's table.</summary>
public static class Roles
{
    /// <summary>The date of times that have none.</summary>
    public const string Date = "date";
    public const string EndDate = "end_date";

    /// <summary>A time that is taken for the start, although its heading does not say so.</summary>
    public const string Time = "time";

    /// <summary>Start and end in one cell.</summary>
    public const string Interval = "interval";

    /// <summary>The number of a quarter-hour in its day.</summary>
    public const string Quarter = "quarter";

    /// <summary>The number of an hour in its day.</summary>
    public const string Hour = "hour";

    /// <summary>The length of a row that has no end.</summary>
    public const string Resolution = "resolution";
    public const string TimeZone = "time_zone";

    /// <summary>Both areas in one cell.</summary>
    public const string Border = "border";

    /// <summary>The unit of the row's value.</summary>
    public const string Unit = "unit";
    public const string Currency = "currency";

    /// <summary>Each of these says when a row starts.</summary>
    public static IReadOnlyList<string> OfStart { get; } = ["start", Time, Interval, Quarter, Hour];

    public static IReadOnlyList<string> OfTime { get; } = [.. OfStart, "end", Date, EndDate, Resolution, TimeZone];

    /// <summary>Lists the table's columns, and the roles that make sense beside them.</summary>
    public static IReadOnlyList<string> Of(Table table)
    {
        var measures = table.Columns.Select(table.MeasureOf).ToList();
        return
        [
            .. table
                .Columns.Concat(table.HasIntervals ? OfTime : [])
                .Concat(SidesIn(table) is null ? [] : [Border])
                .Concat(measures.Exists(measure => measure > Measure.Plain) ? [Unit] : [])
                .Concat(measures.Exists(measure => measure >= Measure.EnergyPrice) ? [Currency] : [])
                .Distinct(),
        ];
    }

    /// <summary>Gives the two columns that a border stands for.</summary>
    public static (string From, string To)? SidesIn(Table table) =>
        table.Columns.Contains("area_a") ? ("area_a", "area_b")
        : table.Columns.Contains("to") ? ("from", "to")
        : null;
}

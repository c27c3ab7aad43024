using Ledger.Formats.Values;

namespace Ledger.Formats.Collecting;

/// <summary>Says how one document was read, so that a person can see what was assumed.</summary>
/// <param name="Format">Names the table or the published format.</param>
public sealed record FileAccount(string File, string Format, TableAccount? Table, IReadOnlyList<RowAsRead> FirstRows);

/// <summary>Says how the cells of a table were understood.</summary>
/// <param name="Layout">The recorded layout that was used, if one was.</param>
/// <param name="Zone">It is null if every time has its own offset.</param>
/// <param name="Mark">It is null if no number has decimals.</param>
/// <param name="Dates">It is null if no date leaves the order of day and month open.</param>
/// <param name="Units">The unit or currency of each column of quantities.</param>
/// <param name="Meanings">What each heading is taken for, unless it is the column's own name.</param>
/// <param name="Lengths">The lengths of rows without an end, in seconds, as the steps between them show.</param>
public sealed record TableAccount(
    string? Layout,
    ZoneChoice? Zone,
    (DecimalMark Mark, MarkOrigin Origin)? Mark,
    DateOrder? Dates,
    IReadOnlyList<ColumnUnit> Units,
    IReadOnlyList<HeadingAsRead> Meanings,
    IReadOnlyList<long> Lengths
);

public enum ZoneOrigin
{
    Default,
    Option,
    Heading,
    Title,
    FileName,
    Layout,
}

/// <summary>The zone of a file's times, and how it is known.</summary>
public sealed record ZoneChoice(ClockZone Zone, ZoneOrigin Origin);

/// <param name="Column">The column of the ledger's table.</param>
public sealed record ColumnUnit(string Column, string Unit);

/// <param name="Heading">It is null for a value that holds for the whole file.</param>
/// <param name="Meaning">It is spelled as a layout has it, such as <c>price area=FR</c>.</param>
public sealed record HeadingAsRead(string? Heading, string Meaning);

/// <summary>One of the first values of a file.</summary>
public abstract record RowAsRead(int Row);

public sealed record ValueAsRead(int Row, SeriesKey Key, Interval Time, Reading Value) : RowAsRead(Row);

/// <param name="Cells">They are null if the row erases.</param>
public sealed record FactAsRead(int Row, string Key, DayRange Valid, Cells? Cells) : RowAsRead(Row);

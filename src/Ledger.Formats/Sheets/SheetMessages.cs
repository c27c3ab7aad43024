using Ledger.Formats.Faults;

namespace Ledger.Formats.Sheets;

/// <summary>No row of a file is the header of any known table.</summary>
public sealed record NoKnownHeader(TextList Tables) : Message;

/// <summary>No row of a file is the header of the one table that is wanted.</summary>
public sealed record NoHeaderWithColumns(TextList Columns) : Message;

/// <summary>A header is nearly that of a table.</summary>
/// <param name="Missing">An item such as <c>mw|mwh</c> asks for either column.</param>
public sealed record HeaderLacksColumns(string Table, TextList Missing) : Message;

/// <summary>A header fits two tables equally well.</summary>
public sealed record HeaderFitsTwoTables(string Table, string OtherTable) : Message;

/// <summary>A header has one of its table's columns twice.</summary>
public sealed record RepeatedColumn : Message;

/// <summary>A header has columns that its table does not have, and they are passed over.</summary>
public sealed record SurplusColumns(string Table, TextList Headings) : Message;

/// <summary>A header has an unknown column whose name is nearly that of a column that it lacks.</summary>
public sealed record MisspeltColumn(string Table, string Heading, string Likely) : Message;

/// <summary>A table has a header and nothing else.</summary>
public sealed record NoRowsBelowHeader : Message;

/// <summary>A row has more cells than the header, or too few for the required columns.</summary>
public sealed record WrongCellCount(int InRow, int InHeader) : Message;

/// <summary>A cell has a line break, but is not in quotes.</summary>
public sealed record UnclosedQuote : Message;

/// <summary>A row is longer than any that can be read.</summary>
public sealed record EndlessRow : Message;

/// <summary>A row's last day of validity is before its first.</summary>
public sealed record ValidityRunsBackwards : Message;

/// <summary>A file is not UTF-8 and no encoding was named, so it was read as Windows-1252.</summary>
public sealed record EncodingAssumed : Message;

/// <summary>A workbook's sheet is hidden, or has no header of a known table.</summary>
public sealed record SheetPassedOver(bool IsHidden) : Message;

/// <summary>A row names another currency, in a table whose amounts are all in euros.</summary>
public sealed record OnlyEuros(string Table, string Currency) : Message;

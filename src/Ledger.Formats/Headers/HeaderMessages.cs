using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>No row of a file is the header of a known table, and no one table is near.</summary>
public sealed record NoKnownHeader(TextList Understood, TextList NotUnderstood) : Message;

/// <summary>A header is nearly that of one table.</summary>
/// <param name="Missing">An item such as <c>mw|mwh</c> asks for either column.</param>
public sealed record HeaderLacksColumns(string Table, TextList Missing, TextList NotUnderstood) : Message;

/// <summary>A file lacks headings of the layout that the user named.</summary>
public sealed record HeaderLacksHeadings(string Layout, TextList Headings) : Message;

/// <summary>A header fits two tables equally well.</summary>
public sealed record HeaderFitsTwoTables(string Table, string OtherTable) : Message;

/// <summary>A header fits two recorded layouts equally well.</summary>
public sealed record HeaderFitsTwoLayouts(string Layout, string OtherLayout) : Message;

public sealed record LayoutNotRecorded(string Name, TextList Recorded) : Message;

/// <summary>A file does not have the layout that the user named, and was read by its own header.</summary>
public sealed record LayoutUnused(string Name) : Message;

/// <summary>A recorded layout was applied to a header that any sender could have, since it is that of one of our tables.</summary>
public sealed record LayoutOverOwnTable(string Layout) : Message;

/// <summary>A header is complete for one table, but has more columns of another, of which it lacks one.</summary>
public sealed record MayBeAnotherTable(string Table, string OtherTable, string Missing) : Message;

/// <summary>A header has one of its table's columns twice.</summary>
public sealed record RepeatedColumn : Message;

/// <summary>A header has columns that its table does not have, and they are passed over.</summary>
public sealed record SurplusColumns(string Table, TextList Headings) : Message;

/// <summary>A published file has columns that no rule uses.</summary>
public sealed record PublishedColumnsPassedOver(TextList Headings) : Message;

/// <summary>A header has an unknown column whose name is nearly that of a column that it lacks.</summary>
public sealed record MisspeltColumn(string Table, string Heading, string Likely) : Message;

/// <summary>A value that the user gave for a column is not used.</summary>
/// <param name="IsInFile">The file gives that column itself. Otherwise, its table has no such column.</param>
public sealed record ConstantUnused(string Column, string Value, bool IsInFile) : Message;

/// <summary>Nothing names the unit of a column, so it was read in the ledger's own.</summary>
public sealed record UnitAssumed(string Heading, Measure Measure) : Message;

/// <summary>A title names a unit, but a heading names another, which counts.</summary>
public sealed record TitleUnitUnused(string Unit, string Heading) : Message;

/// <summary>A flow runs as its border is written, although another column may mean to turn it.</summary>
public sealed record DirectionBesideBorder(string Heading) : Message;

/// <summary>Times of day were given the one date that a title mentions.</summary>
public sealed record DateTakenFromTitle(string Date) : Message;

/// <summary>A file names its own zone, so the user's is not used.</summary>
public sealed record ZoneOptionUnused(string Asked, string Used) : Message;

/// <summary>A title or a file's name shows one zone, but the user or a layout names another, which counts.</summary>
public sealed record ZoneOverruled(ZoneChoice Shown, string Used) : Message;

public sealed record TitlesNameTwoZones(string One, string Other) : Message;

/// <summary>Times were read as market time, although they may well be in another zone.</summary>
/// <param name="Hint">The text that mentions another zone. It is null where the publisher lets its users choose one.</param>
public sealed record MarketTimeAssumed(string? Hint) : Message;

/// <summary>A file is not UTF-8 and no encoding was named, so it was read as Windows-1252.</summary>
public sealed record EncodingAssumed : Message;

/// <summary>In a workbook of Excel 97, an error cannot be told from an empty cell.</summary>
public sealed record ErrorsCannotBeSeen : Message;

/// <summary>A workbook's sheet is not read.</summary>
/// <param name="Cause">It is null for a hidden sheet.</param>
public sealed record SheetPassedOver(Message? Cause) : Message;

/// <summary>A sheet is passed over for want of a header, although its first rows look like data.</summary>
public sealed record SheetWithoutHeader : Message;

using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>A table has a header and nothing else.</summary>
public sealed record NoRowsBelowHeader : Message;

/// <summary>A row has more cells than the header, or too few for the required columns.</summary>
public sealed record WrongCellCount(int InRow, int InHeader) : Message;

/// <summary>A row has fewer cells than the header and the other rows, so its cells may have moved.</summary>
public sealed record ShortRow(int InRow, int InHeader) : Message;

/// <summary>A cell has a text, but its column has no heading.</summary>
/// <param name="Column">It is counted from 1.</param>
public sealed record CellWithoutHeading(string Text, int Column, bool IsRefused) : Message;

/// <summary>A whole number is followed by digits in a column that is passed over, which may be its decimals.</summary>
public sealed record NumberMayBeSplit(string Joined, string NextHeading) : Message;

/// <summary>A cell holds an error or, if the text begins with an equals sign, a formula without a result.</summary>
public sealed record ErrorInCell(string Text) : Message;

/// <summary>A row's value is an error, so the row gives no value.</summary>
public sealed record ErrorGivesNoValue(ErrorInCell Error) : Message;

public sealed record MoreErrorCells(int Count) : Message;

/// <summary>Rows that a workbook hides were read like the others.</summary>
public sealed record HiddenRowsRead(int Count) : Message;

/// <summary>A row that has only one text is passed over.</summary>
public sealed record NotePassedOver(string Text) : Message;

/// <summary>A note below the header names another zone than the one in which the rows were read.</summary>
public sealed record ZoneInNote(string Zone) : Message;

/// <summary>The last row has only numbers, and is passed over as a row of totals.</summary>
public sealed record TotalsAssumed : Message;

/// <summary>A row's last day of validity is before its first.</summary>
public sealed record ValidityRunsBackwards : Message;

/// <summary>A row names another currency, in a table whose amounts are all in euros.</summary>
public sealed record OnlyEuros(string Table, string Currency) : Message;

/// <summary>A unit is of another kind than its column.</summary>
public sealed record UnitDoesNotFit(string Unit, Measure Column) : Message;

/// <summary>Two places give different units or currencies for one number.</summary>
public sealed record UnitsDisagree(string One, string Other) : Message;

/// <summary>A price has no currency and is taken for euros, although other rows of its series have another.</summary>
public sealed record CurrencyLeftOut(SeriesKey Series, string Other) : Message;

/// <summary>A plain number in a column of times was read as a spreadsheet's serial date.</summary>
public sealed record SerialDateAssumed(string Text, string ReadAs) : Message;

/// <summary>A row has a time of day, and nothing gives its date.</summary>
public sealed record TimeWithoutDate(string Text) : Message;

/// <summary>A row has no end, and the steps between the rows do not show its length.</summary>
/// <param name="StepSeconds">It is 0 if no day has two rows of one series.</param>
public sealed record LengthUnknown(long StepSeconds) : Message;

/// <summary>Rows without an end were given a length that too few of them show.</summary>
public sealed record LengthAssumed(long Seconds) : Message;

/// <summary>A table's times begin one step after midnight and stop at midnight, as the ends of its rows would.</summary>
public sealed record TimesLookLikeEnds : Message;

/// <summary>A day has no period of that number.</summary>
public sealed record NoSuchPeriod(int Number, LocalDate Date, int Count) : Message;

/// <summary>A table numbers its hours, and has neither an hour 0 nor an hour 24.</summary>
public sealed record FirstHourUnknown : Message;

/// <summary>The numbered periods of a day with a clock change are incomplete, and were counted as they pass.</summary>
public sealed record NumberingAssumed(LocalDate Date, int Count) : Message;

/// <summary>A title, a note or a sheet's name says something about the rows that was not applied.</summary>
public sealed record ProseNotApplied(string Text, ProseTopic Topic) : Message;

/// <summary>A column is passed over, although its cells say something about the rows.</summary>
public sealed record ColumnNotApplied(string Heading, ProseTopic Topic) : Message;

/// <summary>Below the data stands the header or the title of another table.</summary>
public sealed record SecondTable(string Text) : Message;

/// <summary>Rows without a date were given that of the row above.</summary>
public sealed record DateCarriedDown : Message;

/// <summary>A row ends a minute or a second before a quarter-hour does, as if its end were its last moment.</summary>
public sealed record EndLooksInclusive(long SecondsLeftOut) : Message;

/// <summary>Only one of a row's two times has an offset.</summary>
public sealed record OffsetOnOneEnd : Message;

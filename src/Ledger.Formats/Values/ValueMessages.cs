using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

// Each field named Text holds an excerpt of what the file says.

/// <summary>A text is not the kind of value that its place needs.</summary>
public sealed record UnreadableValue(string Text, ExpectedValue Expected) : Message;

public enum ExpectedValue
{
    Number,
    WholeNumber,
    Share,
    Currency,
    Date,
    CalendarDate,
    Time,
    WholeSecond,
    WholeMillisecond,
    Interval,
    Resolution,
    Eic,
    NewAreaCode,
    KnownAreaCode,
    Zone,
    Unit,
    Border,
    RepeatedHour,
    OneCurrency,
    PeriodNumber,
}

/// <summary>A text is none of the few that are allowed.</summary>
public sealed record NotOneOfChoices(string Text, TextList Choices) : Message;

/// <summary>An id or a name is too long, or has a control character.</summary>
public sealed record NotOneShortLine(string Text, int MostCharacters) : Message;

/// <summary>A text has the character NUL, which the database cannot hold.</summary>
public sealed record NulInText : Message;

/// <summary>Something that is needed was left out.</summary>
public sealed record NotGiven(NeededPart Part) : Message;

public enum NeededPart
{
    Cell,
    ListItem,
    XmlElement,
    JsonMember,
    SentPower,
    DateOfRate,
    CurrencyOfPrice,
    AreaOfFile,
}

/// <summary>A number is too large to be held in millionths.</summary>
public sealed record NumberTooLarge(string Text) : Message;

/// <summary>A number lies outside the bounds of its column.</summary>
public sealed record BeyondBounds(decimal Value, decimal Least, decimal Most, string Unit) : Message;

/// <summary>An energy needs more power than is possible in its interval.</summary>
public sealed record EnergyBeyondPower(decimal Mwh, long Seconds, decimal MostMw) : Message;

/// <summary>A number has two readings, and the file does not show its decimal mark.</summary>
public sealed record AmbiguousNumber(string Text, decimal WithPoint, decimal WithComma) : Message;

/// <summary>A number does not have the decimal mark of its file.</summary>
public sealed record WrongDecimalMark(string Text, DecimalMark Expected, MarkOrigin Origin, string? ShownBy = null)
    : Message;

/// <summary>A date has two readings, and the file does not show whether the day comes first.</summary>
public sealed record AmbiguousDate(string Text) : Message;

/// <summary>A time without an offset falls in the hour that autumn repeats.</summary>
public sealed record AmbiguousTime(Instant Earlier, Instant Later) : Message;

/// <summary>A time without an offset falls in the hour that spring skips.</summary>
public sealed record SkippedTime(LocalDate Date, int Hour, int Minute, string Zone) : Message;

/// <summary>A date lies outside the days that the ledger supports.</summary>
public sealed record UnsupportedDate(string Text, DayRange Supported) : Message;

/// <summary>A text names no area of the register.</summary>
/// <param name="Nearest">The codes that may have been meant.</param>
public sealed record AreaNotInRegister(string Text, TextList Nearest) : Message;

/// <summary>A text has the shape of an EIC, but the wrong check character.</summary>
public sealed record MistypedEic(string Text) : Message;

/// <summary>Both sides of a border are the same area.</summary>
public sealed record BorderWithItself(Area Area) : Message;

/// <summary>A value that a person typed is refused, for a cause that a cell could have too.</summary>
public sealed record TypedValueRefused(Message Cause) : Message;

/// <summary>A cell that names a party has the code of an area.</summary>
/// <param name="Tso">It is null for a bidding zone that only groups other areas.</param>
public sealed record AreaInPlaceOfParty(Area Area, Party? Tso) : Message;

/// <summary>A number has two readings, and the few cells that show a decimal mark do not settle which is right.</summary>
/// <param name="Opposite">This cell shows the other mark, if one does.</param>
public sealed record NumbersDisagree(AmbiguousNumber Number, SampleCell Witness, SampleCell? Opposite) : Message;

/// <summary>A number with two readings was read with a decimal point, although no other number shows that.</summary>
public sealed record PointAssumed(AmbiguousNumber Number) : Message;

/// <summary>A time names winter time in summer, or the reverse, and was read as it is written.</summary>
public sealed record ZoneOutOfSeason(string Text, Instant ReadAs) : Message;

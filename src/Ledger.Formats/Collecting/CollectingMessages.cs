namespace Ledger.Formats.Collecting;

/// <summary>An interval is empty, or runs backwards.</summary>
public sealed record EndNotAfterStart : Message;

/// <summary>Two rows give different values for one series and time.</summary>
/// <param name="Value">The value of this row, with its unit.</param>
/// <param name="OtherFile">It is null if both rows are in one file.</param>
public sealed record ConflictingValues(
    SeriesKey Series,
    Interval Interval,
    string Value,
    string OtherValue,
    string? OtherFile,
    int OtherRow
) : Message;

/// <summary>Two rows say different things about one key and the same days.</summary>
/// <param name="Cells">The cells of this row. They are null if it erases.</param>
/// <param name="OtherFile">It is null if both rows are in one file.</param>
public sealed record ConflictingRows(
    string Key,
    DayRange Valid,
    Cells? Cells,
    Cells? OtherCells,
    string? OtherFile,
    int OtherRow
) : Message;

/// <summary>The rows of one key are each sound, but wrong as a whole.</summary>
public sealed record FaultOfKey(string Key, DayRange Valid, Message Cause) : Message;

/// <summary>A flow that names a bidding zone is recorded on the border of one of its areas.</summary>
public sealed record ZoneTakenForArea(Border Given, Border Recorded) : Message;

/// <summary>A file has a known format, but nothing in it is for the ledger.</summary>
public sealed record NoValueForLedger(string Format) : Message;

/// <summary>Parts of a file hold nothing for the ledger.</summary>
/// <param name="Term">The process, business type or year that the cause refers to, if it needs one.</param>
public sealed record PartsPassedOver(FilePart Part, PassOverCause Cause, string? Term, long Count) : Message;

public enum FilePart
{
    Row,
    Series,
    Point,
    Rate,
    Value,
}

public enum PassOverCause
{
    NoValue,
    Cancelled,
    AreaNotInRegister,
    AreaRepeated,
    BorderRepeated,
    NotDayAhead,
    OtherAuction,
    NordicSystemPrice,
    NationalPrices,
    AveragePrice,
    ScheduleOfOneMarket,
    IntradayIncrement,
    WithinOneArea,
    NotOfABorder,
    NetPositions,
    NotAReserveProcess,
    NotOneProduct,
    OtherBusinessType,
    BidsUnavailable,
    NotOrdered,
    UnsettledZone,
    NotAnAllocation,
    NoEuroAmounts,
    NotDailyEuroRates,
    OtherCurrency,
    BeforeFirstYear,
    Totals,
    Placeholder,
    RunningEstimate,
}

namespace Ledger.Domain.Inputs;

/// <summary>
/// Turns the canonical text of a recorded cell into a value. Only the records of this folder read cells. A <c>Read</c>
/// method needs its cell, and a <c>Find</c> method gives null for an empty one.
/// </summary>
internal static class CellReading
{
    public static Area ReadArea(this Cells row, string column) => new(row[column]);

    public static Area? FindAreaIn(this Cells row, string column) => row.Find(column) is { } code ? new(code) : null;

    public static Party ReadParty(this Cells row, string column) => new(row[column]);

    public static Party? FindPartyIn(this Cells row, string column) => row.Find(column) is { } code ? new(code) : null;

    public static Product ReadProduct(this Cells row) => new(row["product"]);

    public static Direction ReadDirection(this Cells row) => new(row["direction"]);

    public static Border ReadBorder(this Cells row) => new(row.ReadArea("area_a"), row.ReadArea("area_b"));

    public static bool ReadYesOrNo(this Cells row, string column) => row[column] == "yes";

    public static decimal ReadDecimal(this Cells row, string column) => decimal.Parse(row[column]);

    public static long ReadMicros(this Cells row, string column) => Micros.From(row.ReadDecimal(column));

    public static Fraction ReadExact(this Cells row, string column) => Micros.Parse(row[column]);

    public static Fraction? FindExactIn(this Cells row, string column) =>
        row.Find(column) is { } text ? Micros.Parse(text) : (Fraction?)null;

    public static LocalDate ReadDay(this Cells row, string column) => MarketTime.ParseDate(row[column]);

    public static Instant ReadInstant(this Cells row, string column) => MarketTime.ParseInstant(row[column]);

    public static Instant? FindInstantIn(this Cells row, string column) =>
        row.Find(column) is { } text ? MarketTime.ParseInstant(text) : null;
}

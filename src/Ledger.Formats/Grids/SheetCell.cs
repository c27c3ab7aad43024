using System.Globalization;

namespace Ledger.Formats.Grids;

internal enum CellType
{
    Text,
    Number,

    /// <summary>The cell holds an error such as <c>#N/A</c>, or a formula whose result was not saved.</summary>
    Error,
}

/// <summary>A cell of a spreadsheet that is not empty.</summary>
/// <param name="Text">A number has a decimal point here, and a date or time has the order of ISO 8601.</param>
internal sealed record SheetCell(string Text, CellType Type = CellType.Text)
{
    public const int MostColumns = 16_384;
    public const int MostRows = 1_048_576;
    public const int MostCharacters = 32_767;

    public decimal Number { get; private init; }

    /// <summary>Gives a number as its format shows it, such as <c>0012</c>.</summary>
    public Func<string>? Shown { get; init; }

    /// <summary>The currency or unit that a number's format shows.</summary>
    public string? Unit { get; init; }

    public int RowSpan { get; init; } = 1;

    public int ColumnSpan { get; init; } = 1;

    /// <summary>Tells whether this place is only covered by a merged cell that begins elsewhere.</summary>
    public bool IsCopy { get; init; }

    /// <summary>Reads a binary number as a file stores it. Spreadsheets show 15 digits, and any further ones are noise.</summary>
    public static SheetCell OfNumber(string stored)
    {
        if (!decimal.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return new(stored);

        var wholeDigits = Math.Abs(number) < 1 ? 0 : $"{decimal.Truncate(Math.Abs(number))}".Length;
        number = decimal.Round(number, Math.Max(15 - wholeDigits, 0), MidpointRounding.AwayFromZero);
        return new(number.ToString("0.###############"), CellType.Number) { Number = number };
    }

    public static SheetCell? OfText(string text) => text.Trim() is { Length: > 0 } trimmed ? new(trimmed) : null;
}

/// <summary>A row of a spreadsheet, with only the cells that are not empty.</summary>
/// <param name="Cells">Each has its column, counted from 0.</param>
internal sealed record SheetRow(int Number, List<(int Column, SheetCell Cell)> Cells, bool IsHidden = false);

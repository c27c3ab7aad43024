using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;
using Ledger.Formats.Values;

namespace Ledger.Formats.Grids;

/// <summary>A spreadsheet's number format, which tells a time from a number, and may show a currency or a unit.</summary>
internal sealed partial class CellFormat
{
    public static readonly CellFormat General = new("General");

    private const long DayMilliseconds = NodaConstants.MillisecondsPerDay;
    private const int LastSerial = 2_958_465;

    private readonly NumberFormat _format;
    private readonly string? _unit;

    public CellFormat(string code)
    {
        _format = new(code);
        _unit = UnitIn(code.Split(';')[0]);
    }

    private bool IsTime => _format.IsDateTimeFormat || _format.IsTimeSpanFormat;

    /// <summary>Gives a format that a workbook names only by its number.</summary>
    public static CellFormat BuiltIn(int id) =>
        id switch
        {
            1 => new("0"),
            2 => new("0.00"),
            9 => new("0%"),
            10 => new("0.00%"),
            (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 46 or (>= 50 and <= 58) => new("yyyy-mm-dd hh:mm:ss"),
            47 => new("mm:ss.0"),
            _ => General,
        };

    /// <summary>Spells a spreadsheet's serial date. Up to 1, it is only a time of day.</summary>
    /// <returns>Null if no date has that number.</returns>
    public static string? TimeOf(decimal serial, bool countsFrom1904 = false, bool hasMilliseconds = false)
    {
        if (serial is < 0 or > LastSerial)
            return null;

        // A serial date is seldom exact, so it is rounded to what its format shows.
        var step = hasMilliseconds ? 1 : 1000;
        var milliseconds = (long)decimal.Round(serial * DayMilliseconds / step) * step;
        if (milliseconds == DayMilliseconds)
            return "24:00:00";

        var time = (countsFrom1904 ? new LocalDate(1904, 1, 1) : new(1899, 12, 30))
            .AtMidnight()
            .PlusMilliseconds(milliseconds);
        var clock = time.ToString(hasMilliseconds ? "HH:mm:ss.FFF" : "HH:mm:ss", null);
        return milliseconds < DayMilliseconds ? clock
            : time.TickOfDay == 0 ? time.Date.Iso()
            : $"{time.Date.Iso()} {clock}";
    }

    /// <summary>Gives the cell that a stored number is under this format.</summary>
    public SheetCell Apply(SheetCell number, bool countsFrom1904)
    {
        if (number.Type != CellType.Number || this == General)
            return number;
        if (IsTime)
            return TimeOf(number.Number, countsFrom1904, _format.FormatString.Contains("s.0")) is { } time
                ? new(time)
                : number;

        return number with
        {
            Unit = _unit,
            Shown = () => _format.Format(number.Number, CultureInfo.InvariantCulture).Trim(),
        };
    }

    private static string? UnitIn(string code)
    {
        // Crowns share one sign, and only the language of the format tells them apart.
        var literal = string.Concat(
            Literal()
                .Matches(code)
                .Select(match =>
                    (match.Groups["text"].Value, match.Groups["language"].Value.ToUpperInvariant()) switch
                    {
                        ("kr" or "kr.", "406" or "DA-DK") => "DKK",
                        ("kr" or "kr.", "414" or "814" or "NB-NO") => "NOK",
                        ("kr" or "kr.", "41D" or "SV-SE") => "SEK",
                        ("SFr." or "SFr" or "Fr." or "fr.", _) => "CHF",
                        var (text, _) => text,
                    }
                )
        );

        // A format that divides by a thousand shows another unit than that of the stored number.
        var isScaled = Scaling().IsMatch(code);
        return Unit.Find(literal) is not { } unit ? null
            : isScaled ? unit.Currency
            : unit.Text;
    }

    [GeneratedRegex(
        """\[\$(?<text>[^\]-]*)(-(?<language>[^\]]*))?\]|\[[^\]]*\]|[_*].|"(?<text>[^"]*)"|\\(?<text>.)|(?<text>\p{Sc})"""
    )]
    private static partial Regex Literal();

    [GeneratedRegex("[0#],+(?![0#,])")]
    private static partial Regex Scaling();
}

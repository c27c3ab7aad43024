using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

/// <summary>One column of a sheet's current row. Each way of reading it throws a <see cref="FaultException"/> that names it.</summary>
internal sealed class Cell(Sheet sheet, string column, int index)
{
    private const int LongestCode = 100;

    public string Column => column;

    /// <summary>Negative if the header lacks the column.</summary>
    public int Index => index;

    public ReadOnlySpan<char> Span => index >= 0 && index < sheet.Rows.Count ? sheet.Rows[index] : default;

    public bool IsEmpty => Span.IsEmpty;

    /// <summary>Empty, or one of the marks that publishers put for a missing value.</summary>
    public bool IsBlank => Span is "" or "-" or "N/A" or "n/a" or "n/e" or "NaN" or "null";

    public bool IsVoid => Span.Equals("void", StringComparison.OrdinalIgnoreCase);

    private ReadOnlySpan<char> Filled => Span is { IsEmpty: false } text ? text : throw Fault("the cell is empty");

    public FaultException Fault(string cause) => new(cause, column);

    public T? Optional<T>(Func<Cell, T> read)
        where T : struct => IsEmpty ? null : read(this);

    public string? OptionalText(Func<Cell, string> read) => IsEmpty ? null : read(this);

    /// <summary>Free text, which may have several lines.</summary>
    public string Text() =>
        Filled.Length > Bounds.LongestText ? throw Fault($"the text is longer than {Bounds.LongestText:N0} characters")
        : Filled.Contains('\0') ? throw Fault("the text has a NUL character")
        : Filled.ToString().ReplaceLineEndings("\n");

    /// <summary>An id or a name: one short line, with any run of spaces as one.</summary>
    public string Code()
    {
        var code = string.Join(' ', Filled.ToString().Split([' ', '\u00A0'], StringSplitOptions.RemoveEmptyEntries));
        return code.Length <= LongestCode && !code.Any(char.IsControl)
            ? code
            : throw Fault($"{Remarks.Quote(code)} is not one line of at most {LongestCode} characters");
    }

    /// <summary>A code in which letter case does not count.</summary>
    public string Name() => Code().ToUpperInvariant();

    /// <summary>A list parted by spaces, commas or semicolons, with each item in its one spelling.</summary>
    public string List(Func<string, string> read) =>
        string.Join(
            ' ',
            Text().Split([' ', '\u00A0', ',', ';', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(read).Distinct()
        )
            is { Length: > 0 } list
            ? list
            : throw Fault("the list is empty");

    public Area Area() => sheet.Intake.Names.AreaNamed(Code(), column);

    public Party Party() => sheet.Intake.Names.PartyNamed(Code(), column);

    /// <summary>The choice that the cell spells, whatever its letter case and punctuation.</summary>
    public T OneOf<T>(params IReadOnlyList<T> choices)
        where T : notnull
    {
        var bare = Table.Bare(Filled.ToString());
        return choices.Where(choice => Table.Bare($"{choice}") == bare).ToList() is [var found]
            ? found
            : throw Fault($"{Remarks.Quote(Span)} is not {Phrases.List(choices, "or")}");
    }

    public Direction Direction() => OneOf(Domain.Core.Values.Direction.Up, Domain.Core.Values.Direction.Down);

    public string YesOrNo() =>
        Filled.ToString().ToLowerInvariant() switch
        {
            "yes" or "y" or "true" or "1" => "yes",
            "no" or "n" or "false" or "0" => "no",
            _ => throw Fault($"{Remarks.Quote(Span)} is not yes or no"),
        };

    public bool IsYesOrEmpty() => IsEmpty || (!IsVoid && YesOrNo() == "yes");

    public string Currency() =>
        Filled.ToString().ToUpperInvariant() is { Length: 3 } code && code.All(char.IsAsciiLetterUpper) ? code
        : Span is "€" ? "EUR"
        : throw Fault($"{Remarks.Quote(Span)} is not a currency code such as EUR or PLN");

    public long Micros(Bounds bounds) => bounds.Check(sheet.Numbers.Read(Filled, column), column);

    /// <summary>The canonical spelling of a number.</summary>
    public string Number(Bounds bounds) => Domain.Core.Values.Micros.Text(Micros(bounds));

    /// <summary>A part of a whole, from 0 to 1: <c>0.25</c>, <c>25%</c> or <c>1/4</c>.</summary>
    public Fraction Share() => Share(Filled);

    public Fraction Share(ReadOnlySpan<char> text)
    {
        var slash = text.IndexOf('/');
        var (above, below) =
            slash >= 0 ? (Read(text[..slash]), Read(text[(slash + 1)..]))
            : text is [.. var percent, '%'] ? (Read(percent), 100 * Domain.Core.Values.Micros.One)
            : (Read(text), Domain.Core.Values.Micros.One);
        return below > 0 && above >= 0 && above <= below
            ? new(above, below)
            : throw Fault($"{Remarks.Quote(text)} is not a share between 0 and 1");

        long Read(ReadOnlySpan<char> number) => sheet.Numbers.Read(number.Trim(), column);
    }

    /// <summary>A time in whole seconds.</summary>
    public Moment Moment(bool isEnd = false) =>
        sheet.Times.Read(Filled, isEnd, column) is { Nanoseconds: 0 } moment
            ? moment
            : throw Fault($"{Remarks.Quote(Span)} is not a whole second");

    /// <summary>A time to the millisecond.</summary>
    public Instant Instant()
    {
        var moment = sheet.Times.Read(Filled, isEnd: false, column);
        return moment.Nanoseconds % 1_000_000 == 0
            ? NodaTime.Instant.FromUnixTimeSeconds(moment.Certain(column)).PlusNanoseconds(moment.Nanoseconds)
            : throw Fault($"{Remarks.Quote(Span)} is finer than a millisecond");
    }

    /// <summary>A date that can be settled.</summary>
    public LocalDate MarketDate() =>
        Date() is var date && DayRange.Supported.Contains(date)
            ? date
            : throw Fault($"{date.Iso()} lies outside {DayRange.Supported}");

    public LocalDate Date() => sheet.Times.ReadDate(Filled, column);
}

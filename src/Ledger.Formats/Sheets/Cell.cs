using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>
/// One column of a sheet's current row. Each way of reading it throws a <see cref="FaultException"/> that names it.
/// </summary>
internal sealed class Cell(Sheet sheet, string column, int index)
{
    public string Column => column;

    /// <summary>It is negative if the header lacks the column.</summary>
    public int Index => index;

    public ReadOnlySpan<char> Span => index >= 0 && index < sheet.Rows.Count ? sheet.Rows[index] : default;

    public bool IsEmpty => Span.IsEmpty;

    /// <summary>A blank cell is empty, or has one of the marks that publishers put for a missing value.</summary>
    public bool IsBlank => Span is "" or "-" or "N/A" or "n/a" or "n/e" or "NaN" or "null";

    public bool IsVoid => Span.Equals("void", StringComparison.OrdinalIgnoreCase);

    private ReadOnlySpan<char> Filled =>
        Span is { IsEmpty: false } text ? text : throw Fault(new NotGiven(NeededPart.Cell));

    public FaultException Fault(Message cause) => new(cause, column);

    /// <summary>Makes the fault of a cell that does not hold the kind of value that is expected.</summary>
    public FaultException Unreadable(ExpectedValue expected) =>
        Fault(new UnreadableValue(Excerpt.From(Span), expected));

    public T? Optional<T>(Func<Cell, T> read)
        where T : struct => IsEmpty ? null : read(this);

    public string? OptionalText(Func<Cell, string> read) => IsEmpty ? null : read(this);

    /// <summary>Reads free text, which may have several lines.</summary>
    public string Text()
    {
        var text = Filled;
        if (text.Length > Bounds.LongestText)
            throw Fault(new InputLimitExceeded(InputLimit.TextCharacters, Bounds.LongestText));
        if (text.Contains('\0'))
            throw Fault(new NulInText());
        return text.ToString().ReplaceLineEndings("\n");
    }

    /// <summary>Reads an id or a name: one short line, with any run of spaces as one.</summary>
    public string Code()
    {
        var code = string.Join(' ', Filled.ToString().Split([' ', '\u00A0'], StringSplitOptions.RemoveEmptyEntries));
        return code.Length <= Bounds.LongestCode && !code.Any(char.IsControl)
            ? code
            : throw Fault(new NotOneShortLine(Excerpt.From(code), Bounds.LongestCode));
    }

    /// <summary>Reads a code in which letter case does not count.</summary>
    public string Name() => Code().ToUpperInvariant();

    /// <summary>Reads a list separated by spaces, commas or semicolons, with each item in its one spelling.</summary>
    public string List(Func<string, string> read) =>
        string.Join(
            ' ',
            Text().Split([' ', '\u00A0', ',', ';', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(read).Distinct()
        )
            is { Length: > 0 } list
            ? list
            : throw Fault(new NotGiven(NeededPart.ListItem));

    public Area Area() => sheet.Intake.Names.AreaNamed(Code(), column);

    public Party Party() => sheet.Intake.Names.PayingPartyNamed(Code(), column);

    /// <summary>Reads a party that the row itself puts into the register, under any code.</summary>
    public Party NewParty() => sheet.Intake.Names.PartyNamed(Code(), column);

    /// <summary>Reads an EIC, whose check character must fit.</summary>
    public string EicCode()
    {
        var code = Name();
        if (Eic.IsValid(code))
            return code;
        if (Eic.HasShape(code))
            throw Fault(new MistypedEic(Excerpt.From(code)));
        throw Fault(new UnreadableValue(Excerpt.From(code), ExpectedValue.Eic));
    }

    /// <summary>Finds the choice that the cell spells, whatever its letter case and punctuation.</summary>
    public T OneOf<T>(params IReadOnlyList<T> choices)
        where T : notnull
    {
        var bare = Table.Bare(Filled.ToString());
        return choices.Where(choice => Table.Bare($"{choice}") == bare).ToList() is [var found]
            ? found
            : throw Fault(new NotOneOfChoices(Excerpt.From(Span), [.. choices.Select(choice => $"{choice}")]));
    }

    public Direction Direction() => OneOf(Domain.Core.Values.Direction.Up, Domain.Core.Values.Direction.Down);

    public string YesOrNo() => FindYesOrNo() ?? throw Fault(new NotOneOfChoices(Excerpt.From(Span), ["yes", "no"]));

    /// <summary>Reads any spelling of yes or no, and gives null for another text.</summary>
    public string? FindYesOrNo() =>
        Filled.ToString().ToLowerInvariant() switch
        {
            "yes" or "y" or "true" or "1" => "yes",
            "no" or "n" or "false" or "0" => "no",
            _ => null,
        };

    public bool IsYesOrEmpty() => IsEmpty || (!IsVoid && YesOrNo() == "yes");

    public string Currency() =>
        Filled.ToString().ToUpperInvariant() is { Length: 3 } code && code.All(char.IsAsciiLetterUpper) ? code
        : Span is "€" ? "EUR"
        : throw Unreadable(ExpectedValue.Currency);

    public long Micros(Bounds bounds) => bounds.Check(sheet.Numbers.Read(Filled, column), column);

    /// <summary>Reads a number, and gives its canonical spelling.</summary>
    public string Number(Bounds bounds) => Domain.Core.Values.Micros.Text(Micros(bounds));

    /// <summary>Reads a part of a whole, from 0 to 1: <c>0.25</c>, <c>25%</c> or <c>1/4</c>.</summary>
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
            : throw Fault(new UnreadableValue(Excerpt.From(text), ExpectedValue.Share));

        long Read(ReadOnlySpan<char> number) => sheet.Numbers.Read(number.Trim(), column);
    }

    /// <summary>Reads a time in whole seconds.</summary>
    public Moment Moment(bool isEnd = false) =>
        sheet.Times.Read(Filled, isEnd, column) is { Nanoseconds: 0 } moment
            ? moment
            : throw Unreadable(ExpectedValue.WholeSecond);

    /// <summary>Reads a time to the millisecond.</summary>
    public Instant Instant()
    {
        var moment = sheet.Times.Read(Filled, isEnd: false, column);
        return moment.Nanoseconds % 1_000_000 == 0
            ? NodaTime.Instant.FromUnixTimeSeconds(moment.Certain(column)).PlusNanoseconds(moment.Nanoseconds)
            : throw Unreadable(ExpectedValue.WholeMillisecond);
    }

    /// <summary>Reads a date that can be settled.</summary>
    public LocalDate MarketDate() =>
        Date() is var date && DayRange.Supported.Contains(date)
            ? date
            : throw Fault(new UnsupportedDate(date.Iso(), DayRange.Supported));

    public LocalDate Date() => sheet.Times.ReadDate(Filled, column);
}

using Ledger.Formats.Faults;
using Ledger.Formats.Grids;
using Ledger.Formats.Reports;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>
/// One column of a sheet's current row. Each way of reading it throws a <see cref="FaultException"/> that names it.
/// </summary>
internal sealed class Cell(Sheet sheet, string column, CellSource source)
{
    public string Column => column;

    /// <summary>Tells whether the file has the column, or something that stands for it.</summary>
    public bool IsGiven => source.IsGiven;

    public ReadOnlySpan<char> Span => source.Text;

    /// <summary>In a column of quantities, a mark such as <c>n/a</c> is empty too.</summary>
    public bool IsEmpty => Span.IsEmpty;

    public bool IsVoid => Span.Equals("void", StringComparison.OrdinalIgnoreCase);

    /// <summary>The zone that the column's heading names.</summary>
    public ClockZone? Zone => source.Meaning?.Zone;

    /// <summary>Reads the column's numbers with their units.</summary>
    public Quantities Quantities => field ??= new(sheet, this, source);

    /// <summary>Gives the text of a cell that must not be empty.</summary>
    public ReadOnlySpan<char> Filled =>
        Span is { IsEmpty: false } text ? text : throw Fault(new NotGiven(NeededPart.Cell));

    private ReadOnlySpan<char> Shown => source.Details?.Shown?.Invoke() is { Length: > 0 } shown ? shown : Filled;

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
        var text = Shown;
        if (text.Length > Bounds.LongestText)
            throw Fault(new InputLimitExceeded(InputLimit.TextCharacters, Bounds.LongestText));
        if (text.Contains('\0'))
            throw Fault(new NulInText());
        // No report could show a control character, so one that is kept would not survive a round trip.
        return SafeText.From(text.ToString().ReplaceLineEndings("\n"));
    }

    /// <summary>Reads an id or a name: one short line, with any run of spaces as one.</summary>
    public string Code()
    {
        var code = string.Join(' ', Shown.ToString().Split([' ', '\u00A0'], StringSplitOptions.RemoveEmptyEntries));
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

    public string YesOrNo() => FindYesOrNo() ?? throw Fault(new NotOneOfChoices(Excerpt.From(Span), ["yes", "no"]));

    /// <summary>Reads any spelling of yes or no, and gives null for another text.</summary>
    public string? FindYesOrNo() =>
        Filled.ToString().ToLowerInvariant() switch
        {
            "yes" or "y" or "true" or "1" or "ja" or "wahr" or "oui" or "vrai" => "yes",
            "no" or "n" or "false" or "0" or "nein" or "falsch" or "non" or "faux" => "no",
            _ => null,
        };

    public bool IsYesOrEmpty() => IsEmpty || (!IsVoid && YesOrNo() == "yes");

    /// <summary>Reads a number, and gives its canonical spelling.</summary>
    public string Number(Bounds bounds) => Domain.Core.Values.Micros.Text(Micros(bounds));

    public Area Area() =>
        sheet.Plan.IsPublished
            ? sheet.Intake.Names.Published(Code(), column)
            : sheet.Intake.Names.FindWritten(Code()) ?? sheet.Intake.Names.AreaNamed(Code(), column);

    public Direction Direction() =>
        Directions.Find(Filled.ToString()) ?? throw Fault(new NotOneOfChoices(Excerpt.From(Span), ["up", "down"]));

    public string Currency() =>
        Filled.ToString().ToUpperInvariant() is { Length: 3 } code
        && code.All(char.IsAsciiLetterUpper)
        && Unit.Find(code) is null
            ? code
        : Unit.Find(Span.ToString())
            is { Factor: 1, Measure: Measure.Money or Measure.EnergyPrice, Currency: { } currency }
            ? currency
        : throw Unreadable(ExpectedValue.Currency);

    /// <summary>Reads a quantity in the unit of the ledger's column. Money must be in euros.</summary>
    public long Micros(Bounds bounds) => bounds.Check(Quantities.InEuros(), column);

    /// <summary>Reads a part of a whole, from 0 to 1: <c>0.25</c>, <c>25%</c> or <c>1/4</c>.</summary>
    public Fraction Share() =>
        source.Details is { Type: CellType.Number, Number: >= 0 and <= 1 } number
            ? new(Domain.Core.Values.Micros.From(number.Number), Domain.Core.Values.Micros.One)
            : Share(Filled);

    public Fraction Share(ReadOnlySpan<char> text)
    {
        var (slash, whole) = (text.IndexOf('/'), Excerpt.From(text));
        var (above, below) =
            slash >= 0 ? (Read(text[..slash]), Read(text[(slash + 1)..]))
            : text is [.. var percent, '%'] ? (Read(percent), 100 * Domain.Core.Values.Micros.One)
            : (Read(text), Domain.Core.Values.Micros.One);
        return below > 0 && above >= 0 && above <= below ? new(above, below) : throw NoShare();

        long Read(ReadOnlySpan<char> number) =>
            NumberSpelling.Of(number.Trim().ToString()).IsNumber
                ? sheet.Numbers.Read(number.Trim(), column)
                : throw NoShare();

        FaultException NoShare() => Fault(new UnreadableValue(whole, ExpectedValue.Share));
    }

    /// <summary>Gives the text of a date or time. A spreadsheet's plain number is taken for its serial date, with a warning.</summary>
    public ReadOnlySpan<char> TimeText()
    {
        if (source.Details is not { Type: CellType.Number, Number: > 32_000 and < 110_000 } serial)
            return Filled;

        var time = CellFormat.TimeOf(serial.Number)!;
        if (!sheet.Plan.IsPublished)
            sheet.WarnOnce(new SerialDateAssumed(serial.Text, time), column);
        return time;
    }

    /// <summary>Reads a time to the millisecond.</summary>
    public Instant Instant()
    {
        var moment = sheet.Times.Read(TimeText(), isEnd: false, column, Zone);
        return moment.Nanoseconds % 1_000_000 == 0
            ? NodaTime.Instant.FromUnixTimeSeconds(moment.Certain(column)).PlusNanoseconds(moment.Nanoseconds)
            : throw Unreadable(ExpectedValue.WholeMillisecond);
    }

    /// <summary>Reads a date that can be settled.</summary>
    public LocalDate MarketDate() =>
        Date() is var date && DayRange.Supported.Contains(date)
            ? date
            : throw Fault(new UnsupportedDate(Excerpt.From(Span), DayRange.Supported));

    public LocalDate Date() => sheet.Times.ReadDate(TimeText(), column);
}

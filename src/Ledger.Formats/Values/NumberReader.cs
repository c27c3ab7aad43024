using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

/// <summary>Says how a file's decimal mark is known.</summary>
public enum MarkOrigin
{
    OtherNumbers,
    Option,
    XmlStandard,
    Layout,

    /// <summary>No number shows the mark, and a point is usual in such a file.</summary>
    Custom,
}

/// <summary>
/// Reads the numbers of one file. A file has one decimal mark: the one that the user names, else the one that its values
/// show. <c>1,234</c> alone shows none, and is refused rather than guessed.
/// </summary>
/// <param name="sample">The file's cells from its start, asked for only when a number is ambiguous.</param>
public sealed class NumberReader(Func<IEnumerable<SampleCell>> sample)
{
    private const decimal Largest = 1_000_000_000_000;

    private MarkEvidence? _evidence;
    private string? _shownBy;
    private bool _isSettled;

    /// <summary>It is null as long as no number has had decimals.</summary>
    public DecimalMark? Mark { get; private set; }

    public MarkOrigin Origin { get; private set; }

    /// <summary>The mark that goes with the file's separator or the language of its headings, if one does.</summary>
    public DecimalMark? Likely { get; init; }

    /// <summary>Tells whether <c>1.234</c> may be read with a point where nothing in the file shows the mark.</summary>
    public bool MayAssumePoint { get; init; }

    public Action<Message> Warn { get; init; } = _ => { };

    /// <summary>Makes a reader for XML, where a comma can only be a thousands mark.</summary>
    public static NumberReader ForXml() => new NumberReader(() => []).Told(DecimalMark.Point, MarkOrigin.XmlStandard);

    /// <summary>Takes a mark that is known beforehand.</summary>
    public NumberReader Told(DecimalMark? mark, MarkOrigin origin)
    {
        if (mark is not null && Mark is null)
            (Mark, Origin) = (mark, origin);
        return this;
    }

    /// <summary>Reads a number as millionths.</summary>
    public long Read(ReadOnlySpan<char> text, string? column) =>
        ReadPlain(text) ?? ToMicros(ReadExact(text.ToString(), column), 1, text, column);

    /// <exception cref="FaultException">The number is too large to be held in millionths.</exception>
    public static long ToMicros(decimal number, decimal factor, ReadOnlySpan<char> text, string? column) =>
        Math.Abs(number) <= Largest / Math.Abs(factor)
            ? Micros.From(number * factor)
            : throw new FaultException(new NumberTooLarge(Excerpt.From(text)), column);

    /// <summary>Reads a number with all its decimals.</summary>
    public decimal ReadExact(string text, string? column)
    {
        if (ReadPlain(text) is { } micros)
            return Micros.ToDecimal(micros);

        var spelling = NumberSpelling.Of(text);
        if (!spelling.IsNumber)
            throw new FaultException(new UnreadableValue(Excerpt.From(text), ExpectedValue.Number), column);

        if (spelling.IsAmbiguous && Origin == MarkOrigin.OtherNumbers)
            Settle(text, spelling, column);
        else if (Mark is null && spelling.ShownMark is { } shown)
            (Mark, _shownBy) = (shown, Excerpt.From(text));

        return spelling.With(Mark)
            ?? throw new FaultException(
                new WrongDecimalMark(Excerpt.From(text), Mark!.Value, Origin, _shownBy),
                column
            );
    }

    /// <summary>
    /// This is the fast path. It reads a sign, a few digits, and up to six decimals after the file's mark.
    /// </summary>
    public long? ReadPlain(ReadOnlySpan<char> text)
    {
        var digits = text is ['-', ..] ? text[1..] : text;
        var mark = Mark switch
        {
            DecimalMark.Point => '.',
            DecimalMark.Comma => ',',
            _ => '0',
        };
        long value = 0;
        var decimals = -1;
        if (digits.Length is 0 or > 12)
            return null;
        foreach (var character in digits)
        {
            if (char.IsAsciiDigit(character))
                (value, decimals) = (unchecked(value * 10 + (character - '0')), decimals < 0 ? -1 : decimals + 1);
            else if (character == mark && decimals < 0)
                decimals = 0;
            else
                return null;
        }
        // Until the file's cells have been weighed, three decimals may be a thousand.
        if (decimals is 0 or > 6 || (decimals == 3 && Origin == MarkOrigin.OtherNumbers && !_isSettled))
            return null;
        ReadOnlySpan<long> scales = [1_000_000, 1_000_000, 100_000, 10_000, 1_000, 100, 10, 1];
        return (digits.Length < text.Length ? -value : value) * scales[decimals + 1];
    }

    private void Settle(string text, NumberSpelling spelling, string? column)
    {
        if (_isSettled)
            return;

        if (_evidence is null)
        {
            _evidence = new(Likely);
            _evidence.Weigh(sample());
        }

        if (_evidence.Mark is { } shown && (Mark ?? shown) == shown)
        {
            (Mark, _isSettled) = (shown, true);
            _shownBy ??= Excerpt.From(_evidence.Witnesses[0].Text);
            return;
        }

        var doubt = new AmbiguousNumber(Excerpt.From(text), spelling.WithPoint!.Value, spelling.WithComma!.Value);
        if (_evidence.Witnesses is [_, ..] witnesses)
            throw new FaultException(
                new NumbersDisagree(
                    doubt,
                    witnesses[0] with
                    {
                        Text = Excerpt.From(witnesses[0].Text),
                    },
                    witnesses is [_, var other] ? other with { Text = Excerpt.From(other.Text) } : null
                ),
                column
            );

        // A comma cannot be both the separator and the usual decimal mark, whatever country the dates are from.
        var isUsual =
            MayAssumePoint
            && !_evidence.LooksLikeThousands
            && text.Contains('.')
            && (Likely == DecimalMark.Point || !_evidence.IsContinental);
        if (!isUsual || Mark == DecimalMark.Comma)
            throw new FaultException(doubt, column);

        (Mark, Origin) = (DecimalMark.Point, MarkOrigin.Custom);
        if (Likely != DecimalMark.Point || _evidence.IsContinental)
            Warn(new PointAssumed(doubt));
    }
}

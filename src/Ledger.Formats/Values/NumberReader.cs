using System.Globalization;
using System.Text.RegularExpressions;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Says how a file's decimal mark is known.</summary>
public enum MarkOrigin
{
    OtherNumbers,
    Option,
    XmlStandard,
}

/// <summary>
/// Reads the numbers of one file as millionths. A file has one decimal mark: the one that the user names, else the one
/// that its values show. <c>1,234</c> alone shows none, and is refused rather than guessed.
/// </summary>
/// <param name="usual">The mark to assume where the file shows none.</param>
/// <param name="sample">The file's cells from its start, asked for only when a number is ambiguous.</param>
public sealed partial class NumberReader(DecimalMark? given, DecimalMark? usual, Func<IEnumerable<string>> sample)
{
    private const decimal Largest = 1_000_000_000_000;

    private DecimalMark? _mark = given;
    private bool _hasSampled;

    private MarkOrigin Origin { get; init; } = given is null ? MarkOrigin.OtherNumbers : MarkOrigin.Option;

    /// <summary>Makes a reader for XML, where a comma can only be a thousands mark.</summary>
    public static NumberReader ForXml() => new(DecimalMark.Point, null, () => []) { Origin = MarkOrigin.XmlStandard };

    public long Read(ReadOnlySpan<char> text, string? column) => ReadPlain(text) ?? ReadAny(text.ToString(), column);

    /// <summary>
    /// This is the fast path. It reads a sign, a few digits, and up to six decimals after the file's mark.
    /// </summary>
    private long? ReadPlain(ReadOnlySpan<char> text)
    {
        var digits = text is ['-', ..] ? text[1..] : text;
        var mark = _mark switch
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
        if (decimals is 0 or > 6)
            return null;
        ReadOnlySpan<long> scales = [1_000_000, 1_000_000, 100_000, 10_000, 1_000, 100, 10, 1];
        return (digits.Length < text.Length ? -value : value) * scales[decimals + 1];
    }

    private long ReadAny(string text, string? column)
    {
        var readings = ReadBothWays(text);
        var (withPoint, withComma) = readings;
        if (withPoint is null && withComma is null)
            throw new FaultException(new UnreadableValue(Excerpt.From(text), ExpectedValue.Number), column);
        if (withPoint != withComma)
            _mark ??= readings.ShownMark
                ?? Sampled()
                ?? (text.Contains('.') ? usual : null)
                ?? throw new FaultException(
                    new AmbiguousNumber(Excerpt.From(text), withPoint!.Value, withComma!.Value),
                    column
                );

        var value = (_mark == DecimalMark.Comma ? withComma : withPoint)
            ?? throw new FaultException(new WrongDecimalMark(Excerpt.From(text), _mark!.Value, Origin), column);
        if (Math.Abs(value) > Largest)
            throw new FaultException(new NumberTooLarge(Excerpt.From(text)), column);
        return Micros.From(value);
    }

    private DecimalMark? Sampled()
    {
        if (_hasSampled)
            return null;
        _hasSampled = true;
        return sample()
            .Select(cell => ReadBothWays(cell.TrimEnd('%', ' ')).ShownMark)
            .FirstOrDefault(mark => mark is not null);
    }

    private static Readings ReadBothWays(string text)
    {
        text = text.Replace('−', '-');
        return new(
            WithPoint(text),
            WithPoint(
                string.Concat(
                    text.Select(character =>
                        character switch
                        {
                            '.' => ',',
                            ',' => '.',
                            _ => character,
                        }
                    )
                )
            )
        );

        static decimal? WithPoint(string text) =>
            PointNumber().IsMatch(text)
            && decimal.TryParse(
                ThousandsMark().Replace(text, ""),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var value
            )
                ? value
                : null;
    }

    [GeneratedRegex(
        @"^[+-]?(([0-9]+|[1-9][0-9]{0,2}(?<mark>[, '’\u00A0\u202F\u2009])[0-9]{3}(\k<mark>[0-9]{3})*)(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,3})?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex PointNumber();

    [GeneratedRegex(@"[, '’\u00A0\u202F\u2009]")]
    private static partial Regex ThousandsMark();

    /// <summary>
    /// Holds what a text means if the decimal mark is a point, and what it means if the mark is a comma.
    /// </summary>
    private readonly record struct Readings(decimal? WithPoint, decimal? WithComma)
    {
        /// <summary>A text shows its mark if it is a number in only one of the two ways.</summary>
        public DecimalMark? ShownMark =>
            this switch
            {
                (not null, null) => DecimalMark.Point,
                (null, not null) => DecimalMark.Comma,
                _ => null,
            };
    }
}

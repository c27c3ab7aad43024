using System.Globalization;
using System.Text.RegularExpressions;

namespace Ledger.Formats.Values;

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Holds what a text means if the decimal mark is a point, and what it means if the mark is a comma.</summary>
internal readonly partial record struct NumberSpelling(decimal? WithPoint, decimal? WithComma)
{
    /// <summary>A text shows its mark if it is a number in only one of the two ways.</summary>
    public DecimalMark? ShownMark =>
        this switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };

    /// <summary>A text such as <c>1,234</c> is a different number in each way.</summary>
    public bool IsAmbiguous => WithPoint is { } one && WithComma is { } other && one != other;

    public bool IsNumber => WithPoint is not null || WithComma is not null;

    public decimal? With(DecimalMark? mark) => mark == DecimalMark.Comma ? WithComma : WithPoint;

    public static NumberSpelling Of(string text)
    {
        text = text.Replace('−', '-').Replace('–', '-').Replace('‑', '-');

        // Accountants put a negative number in brackets, or its sign at the end. But 12,- is a round amount.
        text = text switch
        {
            ['(', not ('-' or '+'), .., ')'] => $"-{text[1..^1].Trim()}",
            [.. var round, ',' or '.', '-'] => round + text[^2] + "0",
            [not ('-' or '+'), .., '-'] => $"-{text[..^1].TrimEnd()}",
            ['-' or '+', ' ' or '\u00A0', .. var rest] => text[0] + rest,
            _ => text,
        };
        return new(ReadWithPoint(text), ReadWithPoint(string.Concat(text.Select(Swapped))));

        static char Swapped(char character) =>
            character switch
            {
                '.' => ',',
                ',' => '.',
                _ => character,
            };
    }

    private static decimal? ReadWithPoint(string text) =>
        PointNumber().IsMatch(text)
        && decimal.TryParse(
            ThousandsMark().Replace(text, ""),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var value
        )
            ? value
            : null;

    [GeneratedRegex(
        @"^[+-]?(([0-9]+|[1-9][0-9]{0,2}(?<mark>[, '’\u00A0\u202F\u2009])[0-9]{3}(\k<mark>[0-9]{3})*)(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,3})?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex PointNumber();

    [GeneratedRegex(@"[, '’\u00A0\u202F\u2009]")]
    private static partial Regex ThousandsMark();
}

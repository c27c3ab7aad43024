using System.Globalization;
using System.Text.RegularExpressions;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Entsoe;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>
/// Reads the numbers of one file as millionths. A file has one decimal mark: the one that the user names, else the one
/// that its values show. <c>1,234</c> alone shows none, and is refused rather than guessed.
/// </summary>
/// <param name="usual">The mark to assume where the file shows none.</param>
/// <param name="sample">The file's cells from its start, asked for only when a number is ambiguous.</param>
public sealed partial class NumberReader(
    DecimalMark? given,
    DecimalMark? usual,
    Func<IEnumerable<string>> sample,
    string? authority = null
)
{
    private const decimal Largest = 1_000_000_000_000;

    private readonly string _authority = authority
        ?? (given is null ? "the file's other numbers are" : "--decimal says");
    private DecimalMark? _mark = given;
    private bool _hasSampled;

    public long Read(ReadOnlySpan<char> text, string? column) => ReadPlain(text) ?? ReadAny(text.ToString(), column);

    /// <summary>The fast path: a sign, a few digits, and up to six decimals after the file's mark.</summary>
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
        var (withPoint, withComma) = Readings(text);
        if (withPoint is null && withComma is null)
            throw new FaultException($"{Remarks.Quote(text)} is not a number", column);
        if (withPoint != withComma)
            _mark ??= Shown((withPoint, withComma))
                ?? Sampled()
                ?? (text.Contains('.') ? usual : null)
                ?? throw new FaultException(
                    $"{Remarks.Quote(text)} may be {Micros.Text(withPoint!.Value)} or {Micros.Text(withComma!.Value)}. Say which with --decimal point or --decimal comma",
                    column
                );
        var value = (_mark == DecimalMark.Comma ? withComma : withPoint)
            ?? throw new FaultException(
                $"{Remarks.Quote(text)} is not a number with a decimal {_mark.ToString()!.ToLowerInvariant()}, as {_authority}",
                column
            );
        return Math.Abs(value) <= Largest
            ? Micros.From(value)
            : throw new FaultException($"{Remarks.Quote(text)} is too large", column);
    }

    private DecimalMark? Sampled()
    {
        var isFirst = !_hasSampled;
        _hasSampled = true;
        return isFirst
            ? sample().Select(cell => Shown(Readings(cell.TrimEnd('%', ' ')))).FirstOrDefault(mark => mark is not null)
            : null;
    }

    private static DecimalMark? Shown((decimal? WithPoint, decimal? WithComma) readings) =>
        readings switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };

    /// <summary>What the text means if the decimal mark is a point, and what if it is a comma.</summary>
    private static (decimal? WithPoint, decimal? WithComma) Readings(string text)
    {
        text = text.Replace('−', '-');
        return (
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
}

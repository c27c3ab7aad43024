using System.Text.RegularExpressions;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Knows the texts that stand in a cell in place of a value.</summary>
internal static partial class CellMarks
{
    /// <summary>Leaves out the characters that have no width, which come along when text is copied from a page.</summary>
    public static ReadOnlySpan<char> Visible(ReadOnlySpan<char> text) =>
        text.ContainsAnyExceptInRange('\0', '~') ? Names.Visible(text.ToString()) : text;

    /// <param name="isPublished">Only a publisher's program writes <c>NaN</c> or <c>null</c> on purpose.</param>
    public static bool MeansNoValue(ReadOnlySpan<char> text, bool isPublished) =>
        text is [.., not (>= '0' and <= '9')] and { Length: <= 5 }
        && text.ToString().ToLowerInvariant() switch
        {
            "-"
            or "--"
            or "–"
            or "—"
            or "n/a"
            or "n.a."
            or "n/e"
            or "n/d"
            or "n.d."
            or "n.e."
            or "k.a."
            or "k. a."
            or "n.v." => true,
            "nan" or "null" or "na" => isPublished,
            _ => false,
        };

    /// <summary>Tells whether a text is a spreadsheet's error, as that is saved in delimited text.</summary>
    public static bool IsError(ReadOnlySpan<char> text) => text is ['#', ..] && Error().IsMatch(text);

    /// <summary>Tells whether a text is the label of a row of totals, or of averages and the like.</summary>
    public static bool IsTotal(ReadOnlySpan<char> text) => Total().IsMatch(text);

    [GeneratedRegex(
        @"^#(N/A|NV|N/D|#+|(REF|VALUE|NUM|NULL|DIV/0|SPILL|CALC|BEZUG|WERT|ZAHL|VALEUR|NOMBRE|NUL)!|(NAME|NOM)\?)$"
    )]
    private static partial Regex Error();

    [GeneratedRegex(
        @"^((grand|sub|sous|daily|monthly|tages|monats|gesamt|zwischen)[- ]?)?(totals?|totaux|sum|summe|somme|gesamt|insgesamt|ergebnis|average|avg|mean|mittel(wert)?|durchschnitt|moyenne|min(imum)?|max(imum)?|Σ)\.?(:?$|:? )",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Total();
}

using System.Globalization;
using System.Text;

namespace Ledger.Domain.Core.Values;

/// <summary>Gives a name as a person sees it.</summary>
public static class VisibleText
{
    /// <summary>Removes the characters that cannot be seen, and turns every kind of space into a plain one.</summary>
    public static string Of(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? string.Concat(
                text.EnumerateRunes()
                    .Select(rune => Rune.IsWhiteSpace(rune) ? new Rune(' ') : rune)
                    .Where(rune => !IsInvisible(rune))
            )
            : text;

    /// <summary>Besides controls and formats, these are the grapheme joiner, the fillers and the variation selectors.</summary>
    private static bool IsInvisible(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
        || rune.Value is 0x034F or 0x115F or 0x1160 or 0x3164 or 0xFFA0 or (>= 0xFE00 and <= 0xFE0F);
}

namespace Ledger.Formats.Faults;

/// <summary>Prepares a file's text for the field of a message.</summary>
internal static class Excerpt
{
    /// <summary>Gives the text on one line. If it is too long, it is cut and ends with an ellipsis.</summary>
    public static string From(ReadOnlySpan<char> text, int longest = 60)
    {
        var kept = text[..Math.Min(text.Length, longest)].ToArray();
        var line = string.Concat(kept.Select(character => char.IsControl(character) ? ' ' : character));
        return text.Length > longest ? $"{line}…" : line;
    }
}

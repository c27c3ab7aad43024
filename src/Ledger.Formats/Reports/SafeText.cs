namespace Ledger.Formats.Reports;

/// <summary>Makes users' text safe for files, which may later be shown on a terminal.</summary>
public static class SafeText
{
    /// <summary>
    /// Puts a space in place of each control character, and of each mark that turns a line round. Tabs and line feeds
    /// stay, since a cell may hold them.
    /// </summary>
    public static string From(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        return string.Concat(text.Replace("\r\n", "\n").Select(character => IsUnsafe(character) ? ' ' : character));
    }

    private static bool IsUnsafe(char character) =>
        (char.IsControl(character) && character is not ('\t' or '\n'))
        || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFFFE' or '\uFFFF';
}

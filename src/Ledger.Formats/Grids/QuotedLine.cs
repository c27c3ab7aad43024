using System.Buffers;

namespace Ledger.Formats.Grids;

/// <summary>
/// Splits a row of delimited text that has quotes. A quote opens a cell only at the cell's start, so <c>12" pipe</c> is
/// plain text.
/// </summary>
internal sealed class QuotedLine(char separator)
{
    private readonly ArrayBufferWriter<char> _text = new();
    private readonly List<int> _ends = [];

    /// <summary>Tells whether the last cell's quote is still open, so that the row goes on in the next line.</summary>
    public bool IsOpen { get; private set; }

    public int Count => _ends.Count;

    public int Length => _text.WrittenCount;

    public ReadOnlySpan<char> this[int index] =>
        _text.WrittenSpan[(index == 0 ? 0 : _ends[index - 1]).._ends[index]].Trim();

    /// <summary>Splits a line that stands alone.</summary>
    public static string[] Split(string line, char separator)
    {
        var row = new QuotedLine(separator);
        row.Start(line);
        return row.IsOpen ? [line] : [.. Enumerable.Range(0, row.Count).Select(index => row[index].ToString())];
    }

    public void Start(ReadOnlySpan<char> line)
    {
        _text.ResetWrittenCount();
        _ends.Clear();
        IsOpen = false;
        ReadCells(line);
    }

    /// <returns>False if the line has a quote that neither closes the open cell nor is doubled.</returns>
    public bool Continue(ReadOnlySpan<char> line)
    {
        _text.Write("\n");
        if (ClosingIn(line) is not { } closing)
            return false;

        if (WriteQuoted(line, closing) is { } next)
            ReadCells(line[next..]);
        return true;
    }

    private void ReadCells(ReadOnlySpan<char> line)
    {
        while (true)
        {
            int? next;
            if (line.TrimStart(' ') is ['"', .. var inner] && ClosingIn(inner) is { } closing)
            {
                line = inner;
                next = WriteQuoted(inner, closing);
            }
            else
            {
                var end = line.IndexOf(separator);
                _text.Write(end < 0 ? line : line[..end]);
                _ends.Add(Length);
                next = end < 0 ? null : end + 1;
            }

            if (next is not { } start)
                return;
            line = line[start..];
        }
    }

    /// <returns>The place of the closing quote, or -1 if the line has none, or null if a quote stands in mid-text.</returns>
    private int? ClosingIn(ReadOnlySpan<char> inner)
    {
        for (var at = 0; inner[at..].IndexOf('"') is >= 0 and var found; at += found + 2)
        {
            var after = inner[(at + found + 1)..];
            if (after is not ['"', ..])
                return after.TrimStart(' ') is var rest && (rest.IsEmpty || rest[0] == separator) ? at + found : null;
        }

        return -1;
    }

    /// <returns>Where the next cell starts, or null if the line has no more.</returns>
    private int? WriteQuoted(ReadOnlySpan<char> inner, int closing)
    {
        IsOpen = closing < 0;
        var content = IsOpen ? inner : inner[..closing];
        _text.Write(content.Contains('"') ? content.ToString().Replace("\"\"", "\"") : content);
        if (IsOpen)
            return null;

        _ends.Add(Length);
        return inner[closing..].IndexOf(separator) is >= 0 and var found ? closing + found + 1 : null;
    }
}

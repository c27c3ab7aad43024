using Ledger.Formats.Faults;
using nietras.SeparatedValues;

namespace Ledger.Formats.Sheets;

/// <summary>
/// The rows of delimited text. A quote that is not closed is a fault, since it would swallow the rows after it.
/// </summary>
internal sealed class CsvRows : IRows
{
    private readonly StreamReader _text;
    private readonly SepReader _reader;
    private int _linesOfRow = 1;

    // A bare row has no quote, space or other character that a cell might have to lose.
    private bool _isBare;

    public CsvRows(StreamReader text, char separator, int linesAbove)
    {
        _text = text;
        for (var line = 0; line < linesAbove; line++)
            text.ReadLine();
        Number = linesAbove;
        try
        {
            _reader = Options(separator).From(text);
        }
        catch (NotSupportedException)
        {
            throw Endless();
        }
    }

    public int Number { get; private set; }

    public int Count { get; private set; }

    public long BytesRead => _text.BaseStream.Position;

    public ReadOnlySpan<char> this[int index] =>
        _isBare ? _reader.Current[index].Span : Unquoted(_reader.Current[index].Span);

    public static string[] Split(string line, char separator)
    {
        using var reader = Options(separator).FromText(line);
        if (!reader.MoveNext())
            return [];
        var cells = new string[reader.Current.ColCount];
        for (var index = 0; index < cells.Length; index++)
            cells[index] = reader.Current[index].Span.Trim().Trim('"').Trim().ToString();
        return cells;
    }

    public bool MoveNext()
    {
        try
        {
            if (!_reader.MoveNext())
                return false;
        }
        catch (NotSupportedException)
        {
            throw Endless();
        }
        var row = _reader.Current;
        (Number, Count) = (Number + _linesOfRow, row.ColCount);
        _linesOfRow = 1;
        _isBare = !row.Span.ContainsAnyExceptInRange('#', '~');
        if (_isBare || !row.Span.ContainsAny('\n', '\r'))
            return true;

        _linesOfRow += row.Span.ToString().ReplaceLineEndings("\n").Count('\n');
        for (var index = 0; index < Count; index++)
        {
            if (row[index].Span.Trim(" \t") is var cell && cell.ContainsAny('\n', '\r') && !IsQuoted(cell))
                throw new FaultException(new UnclosedQuote(), row: Number);
        }
        return true;
    }

    public void Dispose()
    {
        _reader.Dispose();
        _text.Dispose();
    }

    private static SepReaderOptions Options(char separator) =>
        new(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };

    private static bool IsQuoted(ReadOnlySpan<char> cell) =>
        cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"");

    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        if (cell is not ['"', .., '"'] || !IsQuoted(cell))
            return cell;
        var inner = cell[1..^1].Trim();
        return inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner;
    }

    private FaultException Endless() => new(new EndlessRow(), row: Number + _linesOfRow);
}

using Ledger.Formats.Collecting;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Takes one value of each row of a sheet to the series that the row's key cells name.</summary>
internal sealed class SeriesColumn
{
    private readonly Sheet _sheet;
    private readonly Cell[] _keyCells;
    private readonly Func<SeriesKey> _readKey;
    private readonly Cell _start;
    private readonly Cell _end;

    private readonly Dictionary<string, RepeatedHour>.AlternateLookup<ReadOnlySpan<char>> _bySpelling = new Dictionary<
        string,
        RepeatedHour
    >().GetAlternateLookup<ReadOnlySpan<char>>();
    private char[] _spelling = new char[128];

    public SeriesColumn(Sheet sheet, Cell[] keyCells, Func<SeriesKey> readKey)
    {
        _sheet = sheet;
        _keyCells = keyCells;
        _readKey = readKey;
        _start = sheet["start"];
        _end = sheet["end"];
    }

    /// <summary>Adds the number in <paramref name="value"/>.</summary>
    /// <returns>Whether the cell had a value.</returns>
    public bool Add(Cell value, Bounds bounds, string? label = null) =>
        !value.IsEmpty && Add(value.IsVoid ? Reading.Void : Reading.Of(value.Micros(bounds), label: label));

    /// <summary>
    /// Adds a total, which <paramref name="spread"/> turns into a rate, given its millionths and its seconds.
    /// </summary>
    public bool AddTotal(Cell value, Bounds bounds, Func<long, long, Reading> spread)
    {
        if (value.IsEmpty || value.IsVoid)
            return Add(value, bounds);
        var micros = value.Micros(bounds);
        return Add(default, seconds => spread(micros, seconds));
    }

    public bool Add(Reading reading, Func<long, Reading>? bySeconds = null)
    {
        Series().Add(new(_start.Moment(), _end.Moment(isEnd: true), reading, bySeconds, _sheet.Row));
        return true;
    }

    // Keys are parsed once for each way in which they are spelled.
    private RepeatedHour Series()
    {
        var length = 0;
        foreach (var cell in _keyCells)
        {
            var text = cell.Span;
            if (length + text.Length >= _spelling.Length)
                Array.Resize(ref _spelling, 2 * (length + text.Length));
            text.CopyTo(_spelling.AsSpan(length));
            length += text.Length;
            _spelling[length++] = '\0';
        }
        if (_bySpelling.TryGetValue(_spelling.AsSpan(0, length), out var known))
            return known;
        return _bySpelling[_spelling.AsSpan(0, length)] = _sheet.RowsOf(_readKey());
    }
}

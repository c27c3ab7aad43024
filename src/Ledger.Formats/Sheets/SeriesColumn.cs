using System.Buffers;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Takes one value of each row of a sheet to the series that the row's key cells name.</summary>
internal sealed class SeriesColumn(Sheet sheet, Cell[] keyCells, Func<SeriesKey> readKey)
{
    private readonly Dictionary<string, SpelledKey>.AlternateLookup<ReadOnlySpan<char>> _bySpelling = new Dictionary<
        string,
        SpelledKey
    >().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly ArrayBufferWriter<char> _spelling = new();
    private SpelledKey? _last;

    /// <summary>Adds the number in <paramref name="value"/>.</summary>
    /// <returns>Whether the cell had a value.</returns>
    public bool Add(Cell value, Bounds bounds) =>
        value.IsEmpty ? AddBlank(value) : Add(value.IsVoid ? Reading.Void : new(value.Micros(bounds)));

    /// <summary>Adds a price in its own currency.</summary>
    public bool AddPrice(Cell price)
    {
        if (price.IsEmpty || price.IsVoid)
            return Add(price, Bounds.Price);

        var micros = Bounds.Price.Check(price.Quantities.Read(out var currency), price.Column);
        var series = Series();
        series.NoteCurrency(currency, sheet.Row);
        return Add(series, Reading.Of(micros, label: currency == "EUR" ? null : currency), null);
    }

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

    public bool Add(Reading reading, Func<long, Reading>? bySeconds = null) => Add(Series(), reading, bySeconds);

    private bool Add(SeriesRows series, Reading reading, Func<long, Reading>? bySeconds)
    {
        var time = sheet.Time.Read();
        series.Rows.Add(new(time.Start, time.End, reading, bySeconds, sheet.Row));
        return true;
    }

    /// <summary>A publisher's row without a value still shows the order of the others in the repeated hour.</summary>
    private bool AddBlank(Cell value)
    {
        if (!sheet.Plan.IsPublished || !value.IsGiven)
            return false;

        try
        {
            var time = sheet.Time.Read();
            Series().Rows.Add(new(time.Start, time.End, default, null, sheet.Row, IsBlank: true));
        }
        catch (FaultException)
        {
            // The hour that spring skips has such a row too.
        }

        return false;
    }

    // Keys are parsed once for each way in which they are spelled. Most files go through their series in the same order again and again.
    private SeriesRows Series()
    {
        if (_last?.Next is not { } spelled || !spelled.IsIn(keyCells))
        {
            _spelling.ResetWrittenCount();
            foreach (var cell in keyCells)
            {
                _spelling.Write(cell.Span);
                _spelling.Write("\0");
            }

            if (!_bySpelling.TryGetValue(_spelling.WrittenSpan, out spelled))
                spelled = _bySpelling[_spelling.WrittenSpan] = new(
                    Array.ConvertAll(keyCells, cell => cell.Span.ToString()),
                    sheet.Reading.RowsOf(sheet, readKey())
                );
            _last?.Next = spelled;
        }

        _last = spelled;
        return spelled.Rows;
    }

    /// <summary>One spelling of a series' key.</summary>
    private sealed class SpelledKey(string[] texts, SeriesRows rows)
    {
        public SeriesRows Rows => rows;

        /// <summary>The key that followed this one the last time.</summary>
        public SpelledKey? Next { get; set; }

        public bool IsIn(Cell[] cells)
        {
            for (var index = 0; index < cells.Length; index++)
            {
                if (!cells[index].Span.SequenceEqual(texts[index]))
                    return false;
            }

            return true;
        }
    }
}

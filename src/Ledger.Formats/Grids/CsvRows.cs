using System.Text;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using nietras.SeparatedValues;

namespace Ledger.Formats.Grids;

/// <summary>The rows of delimited text. A quote that is not closed is a fault, since it would swallow the rows after it.</summary>
internal sealed class CsvRows : IRows
{
    private const string Separators = ",;\t|";
    private const int LongestQuotedRow = 1 << 20;

    private readonly StreamReader _text;
    private readonly SepReader _reader;
    private readonly QuotedLine _quoted;
    private int _lastLine;
    private bool _isQuoted;

    private CsvRows(StreamReader text, char separator, int linesAbove)
    {
        (_text, _quoted, _lastLine) = (text, new(separator), linesAbove);
        for (var line = 0; line < linesAbove; line++)
            text.ReadLine();

        try
        {
            _reader = new SepReaderOptions(new Sep(separator))
            {
                HasHeader = false,
                DisableColCountCheck = true,
                DisableQuotesParsing = true,
            }.From(text);
        }
        catch (NotSupportedException)
        {
            throw Endless();
        }
    }

    public int Number { get; private set; }

    public int Count { get; private set; }

    public long BytesRead => _text.BaseStream.Position;

    public bool IsPlain { get; private set; }

    public bool IsHidden => false;

    public ReadOnlySpan<char> this[int index] =>
        IsPlain
            ? _reader.Current[index].Span
            : Unescaped(_isQuoted ? _quoted[index] : _reader.Current[index].Span.Trim());

    /// <summary>Gives a grid for each separator that the text may have. Only its header can tell which is right.</summary>
    /// <param name="start">The first part of the document's text.</param>
    public static List<Grid> GridsOf(Document document, Encoding encoding, string start)
    {
        var lines = start
            .Split(["\r\n", "\n", "\r"], 2 * Grid.TopRows + 1, StringSplitOptions.None)
            .Take(2 * Grid.TopRows)
            .ToList();
        var present = Separators
            .Where(separator => lines.Exists(line => line.Contains(separator)))
            .DefaultIfEmpty(Separators[0]);
        return
        [
            .. from separator in present
            let top = lines
                .Select((line, index) => new TopRow(index + 1, QuotedLine.Split(line, separator)))
                .Where(row => row.Cells.Any(cell => cell != ""))
            select new Grid(GridKind.DelimitedText, [.. top.Take(Grid.TopRows)], above => new CsvRows(
                TextDecoding.Open(document, encoding),
                separator,
                above
            ))
            {
                Separator = separator,
            },
        ];
    }

    public SheetCell? DetailsAt(int index) => null;

    public bool MoveNext()
    {
        if (!NextLine())
            return false;

        var row = _reader.Current;
        (Number, Count) = (_lastLine, row.ColCount);
        IsPlain = !row.Span.ContainsAnyExceptInRange('(', '~');
        _isQuoted = !IsPlain && row.Span.Contains('"');
        if (!_isQuoted)
            return true;

        for (_quoted.Start(row.Span); _quoted.IsOpen; )
        {
            if (_quoted.Length > LongestQuotedRow || !NextLine() || !_quoted.Continue(_reader.Current.Span))
                throw new FaultException(new UnclosedQuote(), row: Number);
        }

        Count = _quoted.Count;
        return true;
    }

    public void Dispose()
    {
        _reader.Dispose();
        _text.Dispose();
    }

    /// <summary>Our own CSV puts an apostrophe before text that a spreadsheet would take for a formula.</summary>
    private static ReadOnlySpan<char> Unescaped(ReadOnlySpan<char> cell) =>
        cell is ['\'', .. var rest] && rest.TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
            ? rest
            : cell;

    private bool NextLine()
    {
        try
        {
            var hasLine = _reader.MoveNext();
            _lastLine++;
            return hasLine;
        }
        catch (NotSupportedException)
        {
            throw Endless();
        }
    }

    private FaultException Endless() => new(new EndlessRow(), row: _lastLine + 1);
}

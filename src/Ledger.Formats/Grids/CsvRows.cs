using System.Buffers;
using System.Text;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using nietras.SeparatedValues;

namespace Ledger.Formats.Grids;

/// <summary>The rows of delimited text. A quote that is not closed is a fault, since it would swallow the rows after it.</summary>
internal sealed class CsvRows : Rows
{
    private const string Separators = ",;\t|";
    private const int LongestQuickLine = 4_096;
    private const int LongestQuotedRow = 1 << 20;

    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create([
        .. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code).Except("\"#'"),
        '\t',
    ]);

    private readonly StreamReader _text;
    private readonly SepReader _reader;
    private readonly QuotedLine _quoted;
    private readonly char _separator;
    private int _lastLine;

    private CsvRows(StreamReader text, char separator, int linesAbove)
    {
        (_text, _separator, _quoted, _lastLine) = (text, separator, new(separator), linesAbove);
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

    public override long BytesRead => _text.BaseStream.Position;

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

    public override bool MoveNext()
    {
        if (!NextLine())
            return false;

        var row = _reader.Current;
        var line = row.Span;
        Number = _lastLine;
        // The lines of programs have no space or quote at all.
        if (line.Length < LongestQuickLine && !line.ContainsAnyExceptInRange('(', '~'))
        {
            IsPlain = true;
            AddLine(line, _separator);
            return true;
        }

        IsPlain = !line.ContainsAnyExcept(PlainCharacters);
        Clear();
        if (!IsPlain && line.Contains('"'))
        {
            AddQuoted(line);
            return true;
        }

        for (var index = 0; index < row.ColCount; index++)
        {
            var cell = row[index].Span;
            Add(
                !IsPlain ? Unescaped(cell.Trim())
                : cell is [<= ' ', ..] or [.., <= ' '] ? cell.Trim()
                : cell
            );
        }

        return true;
    }

    public override void Dispose()
    {
        _reader.Dispose();
        _text.Dispose();
    }

    /// <summary>Our own CSV puts an apostrophe before text that a spreadsheet would take for a formula.</summary>
    private static ReadOnlySpan<char> Unescaped(ReadOnlySpan<char> cell) =>
        cell is ['\'', .. var rest] && rest.TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
            ? rest
            : cell;

    private void AddQuoted(ReadOnlySpan<char> line)
    {
        for (_quoted.Start(line); _quoted.IsOpen; )
        {
            if (_quoted.Length > LongestQuotedRow || !NextLine() || !_quoted.Continue(_reader.Current.Span))
                throw new FaultException(new UnclosedQuote(), row: Number);
        }

        for (var index = 0; index < _quoted.Count; index++)
            Add(Unescaped(_quoted[index]));
    }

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

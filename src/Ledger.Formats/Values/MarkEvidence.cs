using System.Text.RegularExpressions;

namespace Ledger.Formats.Values;

/// <summary>A cell's text and its place, as evidence of how a file spells its values.</summary>
public sealed record SampleCell(int Row, int Column, string Text);

/// <summary>
/// Weighs what a file shows of its decimal mark, when it has a number such as <c>1,234</c>. One stray cell must not
/// change the others by a factor of 1,000.
/// </summary>
/// <param name="likely">The mark that goes with the file's separator or the language of its headings, if one does.</param>
internal sealed partial class MarkEvidence(DecimalMark? likely)
{
    private const int EnoughShown = 50;
    private const int EnoughCells = 50_000;

    private readonly Dictionary<DecimalMark, Showing> _shown = [];
    private readonly Dictionary<DecimalMark, int> _ambiguous = [];
    private readonly Dictionary<int, ColumnLook> _columns = [];
    private bool _hasDottedDates;

    /// <summary>Tells whether the file looks like one from a country with decimal commas.</summary>
    public bool IsContinental => likely == DecimalMark.Comma || _hasDottedDates;

    /// <summary>
    /// Tells whether some column has small whole numbers beside several with exactly three decimals. Measured values with
    /// three decimals are seldom whole, and a program that drops the decimals of a whole one drops trailing zeros too.
    /// </summary>
    public bool LooksLikeThousands =>
        _columns.Values.Any(column => column.HasSmallWhole && column.Ambiguous >= (column.HasTrailingZero ? 3 : 8));

    /// <summary>The first cell that shows each mark.</summary>
    public List<SampleCell> Witnesses => [.. _shown.Values.Select(showing => showing.First)];

    /// <summary>Gives the mark if the cells leave no doubt.</summary>
    public DecimalMark? Mark => _shown.ToList() is [var (mark, showing)] && Convinces(mark, showing) ? mark : null;

    public void Weigh(IEnumerable<SampleCell> cells)
    {
        foreach (var (index, cell) in cells.Index())
        {
            Add(cell);
            var shown = _shown.Values.Sum(showing => showing.Count);
            if (
                _shown.Count > 1
                || shown >= EnoughShown
                || (index >= EnoughCells && (shown > 0 || likely == DecimalMark.Point))
            )
                return;
        }
    }

    private void Add(SampleCell cell)
    {
        var text = Unit.Split(cell.Text.TrimEnd('%', ' ')).Number;
        var spelling = NumberSpelling.Of(text);
        var column = _columns.GetValueOrDefault(cell.Column);
        if (spelling is { WithPoint: > -1000 and < 1000 and not 0, IsAmbiguous: false, ShownMark: null })
            _columns[cell.Column] = column with { HasSmallWhole = true };
        else if (spelling.IsAmbiguous)
        {
            _columns[cell.Column] = column with
            {
                Ambiguous = column.Ambiguous + 1,
                HasTrailingZero = column.HasTrailingZero || spelling.WithPoint * 100 % 1 == 0,
            };
            var written = text.Contains('.') ? DecimalMark.Point : DecimalMark.Comma;
            _ambiguous[written] = _ambiguous.GetValueOrDefault(written) + 1;
        }
        else if (spelling.ShownMark is { } mark)
        {
            var showing = _shown.GetValueOrDefault(mark) ?? new(cell);
            _shown[mark] = showing with
            {
                Count = showing.Count + 1,
                HasThousands = showing.HasThousands || text.Contains(mark == DecimalMark.Point ? ',' : '.'),
                HasThreeDecimals = showing.HasThreeDecimals || (spelling.With(mark)?.Scale >= 3),
            };
        }
        else if (!spelling.IsNumber)
            _hasDottedDates |= DottedDate().IsMatch(text);
    }

    private bool Convinces(DecimalMark mark, Showing showing)
    {
        var other = mark == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;
        var (asDecimals, asThousands) = (_ambiguous.GetValueOrDefault(mark), _ambiguous.GetValueOrDefault(other));
        var expected = likely ?? (_hasDottedDates ? DecimalMark.Comma : null);
        if (showing.Count >= EnoughShown || showing.HasThousands)
            return true;

        // Cells become thousands only if they are outnumbered, or if there is a tie and the rest of the file agrees.
        if (asThousands > showing.Count || (asThousands == showing.Count && expected != mark))
            return false;

        return expected != other || showing.HasThreeDecimals || showing.Count >= Math.Min(asDecimals, 3);
    }

    [GeneratedRegex(@"^[0-9]{1,4}\. ?([0-9]{1,2}\.|\p{L})")]
    private static partial Regex DottedDate();

    private readonly record struct ColumnLook(int Ambiguous, bool HasTrailingZero, bool HasSmallWhole);

    private sealed record Showing(
        SampleCell First,
        int Count = 0,
        bool HasThousands = false,
        bool HasThreeDecimals = false
    );
}

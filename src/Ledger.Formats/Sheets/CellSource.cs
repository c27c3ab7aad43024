using System.Runtime.CompilerServices;
using Ledger.Formats.Grids;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Gives the text of one column in the current row: from the file, from a constant, or from another cell.</summary>
internal sealed class CellSource
{
    private readonly Rows? _rows;
    private readonly int _index;
    private readonly Func<string>? _derive;
    private readonly bool _isQuantity;
    private readonly bool _isPublished;
    private readonly bool _mayHaveMarks;
    private readonly bool _isTranslated;
    private readonly bool _keepsInvisible;

    /// <summary>Stands for a column that the file lacks.</summary>
    public CellSource() { }

    public CellSource(Func<string> derive) => _derive = derive;

    public CellSource(Rows rows, ColumnMeaning meaning, SheetPlan plan)
    {
        (_rows, _index, Meaning, _isPublished) = (rows, meaning.Index, meaning, plan.IsPublished);
        _isQuantity = plan.Table.MeasureOf(meaning.Column) != Measure.None;
        (_mayHaveMarks, _isTranslated) = (_isQuantity || _isPublished, meaning.Spellings is not null);

        // Some scripts need characters without a width, so prose keeps them.
        _keepsInvisible = meaning.Column == "reason";
    }

    public ColumnMeaning? Meaning { get; }

    public bool IsGiven => _rows is not null || _derive is not null;

    public SheetCell? Details => _rows is { IsPlain: false } && _index < _rows.Count ? _rows.DetailsAt(_index) : null;

    /// <summary>Gives the error that the cell holds, if it holds one.</summary>
    public string? Error =>
        _rows is { IsPlain: false }
        && _index < _rows.Count
        && (Details?.Type == CellType.Error || CellMarks.IsError(_rows[_index]))
            ? _rows[_index].ToString()
            : null;

    public ReadOnlySpan<char> Text
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            // Nearly all cells are in a plain row, and are neither translated nor a mark for no value.
            if (_rows is not { IsPlain: true } rows || _index >= rows.Count || _isTranslated)
                return Tidied();

            var text = rows[_index];
            return _mayHaveMarks && text is [.., < '0' or > '9'] ? Tidied() : text;
        }
    }

    private ReadOnlySpan<char> Tidied()
    {
        if (_rows is null)
            return _derive?.Invoke();
        if (_index >= _rows.Count)
            return default;

        var text = _rows[_index];
        if (!_rows.IsPlain && !_keepsInvisible)
            text = _isQuantity && Error is not null ? default : CellMarks.Visible(text);
        if (Meaning!.Spellings is { } spellings && spellings.TryGetValue(text.ToString(), out var meant))
            return meant;

        return _mayHaveMarks && CellMarks.MeansNoValue(text, _isPublished) ? default : text;
    }
}

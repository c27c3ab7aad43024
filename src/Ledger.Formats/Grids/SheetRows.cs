namespace Ledger.Formats.Grids;

/// <summary>The rows of a sheet that are not empty. A merged cell holds for all that it covers.</summary>
/// <param name="rowsAbove">Rows up to this number are left out.</param>
internal sealed class SheetRows(IEnumerable<SheetRow> rows, int rowsAbove, long bytes) : Rows
{
    // A merged title may cover every column of the sheet, but no table is read that far.
    private const int WidestMerge = 512;

    private readonly IEnumerator<SheetRow> _rows = rows.GetEnumerator();
    private readonly List<SheetCell?> _cells = [];
    private readonly List<Merge> _merges = [];
    private bool _hasEnded;

    public override long BytesRead => _hasEnded ? bytes : 0;

    public override SheetCell? DetailsAt(int index) => _cells[index];

    public override bool MoveNext()
    {
        while (Workbooks.Guarded(_rows.MoveNext))
        {
            if (_rows.Current.Cells.Count == 0)
                continue;

            Fill(_rows.Current);
            if (Number > rowsAbove)
                return true;
        }

        _hasEnded = true;
        return false;
    }

    public override void Dispose() => _rows.Dispose();

    private void Fill(SheetRow row)
    {
        (Number, IsHidden) = (row.Number, row.IsHidden);
        _cells.Clear();
        _merges.RemoveAll(merge => merge.LastRow < Number);
        foreach (var (column, cell) in row.Cells)
        {
            Put(column, cell);
            if (cell is not { RowSpan: 1, ColumnSpan: 1 } && _merges.Count < WidestMerge)
                _merges.Add(new(Number, Number + cell.RowSpan - 1L, column, cell with { IsCopy = true }));
        }

        foreach (var merge in _merges)
        {
            var first = merge.FirstRow == Number ? 1 : 0;
            for (var offset = first; offset < Math.Min(merge.Copy.ColumnSpan, WidestMerge); offset++)
                Put(merge.Column + offset, merge.Copy);
        }

        Clear();
        foreach (var cell in _cells)
            Add(cell?.Text);
    }

    private void Put(int column, SheetCell cell)
    {
        if (column >= SheetCell.MostColumns)
            return;

        while (_cells.Count <= column)
            _cells.Add(null);
        _cells[column] = cell;
    }

    private sealed record Merge(int FirstRow, long LastRow, int Column, SheetCell Copy);
}

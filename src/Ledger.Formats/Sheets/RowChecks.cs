using Ledger.Formats.Faults;
using Ledger.Formats.Grids;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Finds the rows whose cells are not what they seem: shifted, without a heading, hidden, or an error.</summary>
internal sealed class RowChecks
{
    private const int MostErrorsListed = 10;

    private readonly TableReading _reading;
    private readonly Body _body;
    private readonly string[] _headings;
    private readonly int _lastRequired;
    private readonly int[] _unnamed;
    private readonly int[] _surplusAfterNumbers;
    private readonly bool _isText;
    private (int First, int Count) _hidden;
    private (int Row, int Cells)? _firstShort;
    private bool _hasFullRow;
    private int _errors;

    public RowChecks(TableReading reading, Body body)
    {
        var plan = reading.Plan;
        (_reading, _body, _headings, _isText) = (
            reading,
            body,
            plan.Header.Headings,
            plan.Grid.Kind == GridKind.DelimitedText
        );
        var required = plan.Table.Required.SelectMany(column => column.Split('|')).Concat(Roles.OfStart).ToHashSet();
        _lastRequired = plan
            .Columns.Where(column => required.Contains(column.Column) && column.Sets.Count == 0)
            .Select(column => column.Index)
            .DefaultIfEmpty()
            .Max();

        // The first columns may go without a heading, since programs put a row's number there.
        var used = plan.Columns.Select(column => column.Index).ToHashSet();
        var firstNamed = Array.FindIndex(_headings, heading => heading != "");
        _unnamed =
        [
            .. Enumerable
                .Range(0, _headings.Length)
                .Where(index => index > firstNamed && _headings[index] == "" && !used.Contains(index)),
        ];
        _surplusAfterNumbers =
        [
            .. from column in plan.Columns
            where
                plan is { Grid.Separator: ',', IsPublished: false }
                && column.Sets.Count == 0
                && plan.Table.MeasureOf(column.Column) != Measure.None
            where column.Index + 1 < _headings.Length && !used.Contains(column.Index + 1)
            select column.Index + 1,
        ];
    }

    /// <exception cref="FaultException">The row's cells do not line up with the header.</exception>
    public void CheckShape()
    {
        var rows = _body.Rows;
        if (_isText && (_body.Filled > _headings.Length || rows.Count <= _lastRequired))
            throw new FaultException(new WrongCellCount(rows.Count, _headings.Length));

        foreach (var index in _unnamed)
            CheckUnnamed(index);
        for (var index = _headings.Length; index < _body.Filled; index++)
            CheckUnnamed(index);

        foreach (var index in _surplusAfterNumbers)
        {
            if (index < rows.Count && IsDigits(rows[index]) && IsDigits(rows[index - 1].TrimStart('-')))
                _reading.WarnOnce(
                    new NumberMayBeSplit($"{rows[index - 1]},{rows[index]}", Excerpt.From(_headings[index])),
                    rows.Number,
                    Excerpt.From(_headings[index - 1])
                );
        }

        static bool IsDigits(ReadOnlySpan<char> text) =>
            text.Length is > 0 and < 7 && !text.ContainsAnyExceptInRange('0', '9');
    }

    /// <summary>An error in the row's value is no value. Elsewhere it would give the column its default, so it is a fault.</summary>
    public void CheckErrors(Sheet sheet)
    {
        foreach (var source in sheet.Sources)
        {
            if (source.Error is not { } text)
                continue;

            var (error, column) = (new ErrorInCell(Excerpt.From(text)), source.Meaning!.Column);
            if (!sheet.Table.ValueColumns.Contains(column))
                throw new FaultException(error, column);

            if (++_errors <= MostErrorsListed)
                _reading.Intake.Warn(new ErrorGivesNoValue(error), sheet.Row, sheet.HeadingOf(column));
        }
    }

    /// <summary>Notes that the current row gave a value.</summary>
    public void NoteValue()
    {
        var rows = _body.Rows;
        if (rows.IsHidden)
            _hidden = (_hidden.Count == 0 ? rows.Number : _hidden.First, _hidden.Count + 1);

        if (rows.Count >= _headings.Length)
            _hasFullRow = true;
        else if (_isText)
            _firstShort ??= (rows.Number, rows.Count);
    }

    public void Finish()
    {
        var intake = _reading.Intake;
        if (_hidden.Count > 0)
            intake.Warn(new HiddenRowsRead(_hidden.Count), _hidden.First);
        if (_errors > MostErrorsListed)
            intake.Warn(new MoreErrorCells(_errors - MostErrorsListed));

        // A file whose rows all leave out their last cells is only terse. One short row among full ones may have lost a cell.
        if (_hasFullRow && _firstShort is var (row, cells) && !_reading.Plan.IsPublished)
            intake.Warn(new ShortRow(cells, _headings.Length), row);
    }

    private void CheckUnnamed(int index)
    {
        if (!_body.HasOwnCell(index) || _reading.Plan.IsPublished)
            return;

        // In delimited text such a cell is often the decimals of the one before it. In a workbook it is a remark.
        var cell = new CellWithoutHeading(Excerpt.From(_body.Rows[index]), index + 1, IsRefused: _isText);
        if (_isText)
            throw new FaultException(cell);
        _reading.WarnOnce(cell, _body.Rows.Number, null);
    }
}

using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>A table while it is read: its cells stand for the current row.</summary>
internal sealed class Sheet
{
    private const int RowsPerReport = 1 << 14;

    private readonly Table _table;
    private readonly string[] _header;
    private readonly Func<IRows> _open;
    private readonly Dictionary<string, Cell> _cells = [];
    private readonly Dictionary<SeriesKey, RepeatedHour> _series = [];

    private Sheet(Table table, string[] header, IRows rows, Func<IRows> open, DecimalMark? usualMark, Intake intake)
    {
        _table = table;
        _header = header;
        _open = open;
        Rows = rows;
        Intake = intake;
        Numbers = new(intake.Options.Mark, usualMark, Sample);
        Times = new(intake.Options.Dates, Sample);
    }

    public Intake Intake { get; }

    public IRows Rows { get; }

    public int Row => Rows.Number;

    public NumberReader Numbers { get; }

    public TimeReader Times { get; }

    /// <summary>A column that the header lacks reads as empty.</summary>
    public Cell this[string column] => _cells[column];

    /// <param name="open">Opens the rows afresh. They are read ahead where a spelling is ambiguous.</param>
    /// <param name="usualMark">The decimal mark to assume where the file shows none.</param>
    /// <returns>How many rows gave a value.</returns>
    public static long Read(Table table, HeaderRow header, Func<IRows> open, DecimalMark? usualMark, Intake intake)
    {
        using var rows = open();
        var sheet = new Sheet(table, header.Headings, rows, open, usualMark, intake);
        intake.Series.IsPublished = table.IsPublished;
        sheet.FindColumns(header.Number);
        if (!table.IsPublished)
            sheet.CheckSurplusColumns(header.Number);

        var readRow = table.RowReader(sheet);
        var values = sheet.ReadRows(table.IsPublished ? readRow : sheet.InEurosOnly(readRow));
        if (values == 0 && table.IsPublished)
            throw new DeclinedException(new NoValueForLedger(table.Name));
        return values;
    }

    /// <summary>Feeds series whose key <paramref name="key"/> reads from <paramref name="keyColumns"/>.</summary>
    public SeriesColumn Series(string[] keyColumns, Func<SeriesKey> key) =>
        new(this, [.. keyColumns.Select(column => this[column])], key);

    /// <summary>Reads a row's numbers into series that differ only in kind, and says whether it had any.</summary>
    public Func<bool> Values(string[] keyColumns, Func<SeriesKey> key, params ValueColumn[] values)
    {
        var series = Array.ConvertAll(values, value => Series(keyColumns, () => key() with { Kind = value.Kind }));
        var cells = Array.ConvertAll(values, value => this[value.Name]);
        return () =>
        {
            var hasValue = false;
            for (var index = 0; index < values.Length; index++)
                hasValue |= series[index].Add(cells[index], values[index].Bounds);
            return hasValue;
        };
    }

    /// <summary>Takes the rows of one series.</summary>
    public RepeatedHour RowsOf(SeriesKey key) =>
        _series.TryGetValue(key, out var rows) ? rows : _series[key] = new(Intake.Series[key]);

    /// <summary>Gives a column by its place, for a layout whose headings vary.</summary>
    public Cell At(int index) => _cells[$"#{index}"] = new(this, _header[index], index);

    /// <summary>Gives the first of these columns that the header has.</summary>
    public Cell Either(params string[] columns) =>
        columns.Select(column => this[column]).FirstOrDefault(cell => cell.Index >= 0, this[columns[0]]);

    /// <summary>Opens the rows again, from the first, for a layout that must look ahead.</summary>
    public IRows ReadAhead() => _open();

    public Route Route(string from = "from", string to = "to") =>
        new Route(this[from].Area(), this[to].Area()) is var route && route.From != route.To
            ? route
            : throw this[to].Fault(new BorderWithItself(route.To));

    /// <summary>Reads the days from <c>valid_from</c> to <c>valid_to</c>; an empty one is open.</summary>
    public DayRange Validity()
    {
        var (from, to) = (
            this["valid_from"].Optional(cell => cell.Date()),
            this["valid_to"].Optional(cell => cell.Date())
        );
        return from > to ? throw this["valid_to"].Fault(new ValidityRunsBackwards()) : new(from, to);
    }

    /// <summary>Reads the interval from <c>start</c> to <c>end</c>, in whole seconds.</summary>
    public Interval Interval()
    {
        var (start, end) = (this["start"].Moment().Certain("start"), this["end"].Moment(isEnd: true).Certain("end"));
        Track.CheckInterval(start, end);
        return new(Instant.FromUnixTimeSeconds(start), Instant.FromUnixTimeSeconds(end));
    }

    private void FindColumns(int headerRow)
    {
        var headings = Array.ConvertAll(_header, Table.Bare);
        foreach (var column in _table.Columns)
        {
            var index = Array.IndexOf(headings, Table.Bare(column));
            if (index != Array.LastIndexOf(headings, Table.Bare(column)))
                throw new FaultException(new RepeatedColumn(), column, headerRow);
            _cells[column] = new(this, column, index);
        }
    }

    private void CheckSurplusColumns(int headerRow)
    {
        var surplus = _header
            .Where((heading, index) => heading != "" && !_cells.Values.Any(cell => cell.Index == index))
            .Select(heading => Excerpt.From(heading))
            .ToList();

        // A column that is left out has a default, which a slip in its heading would put in place of the file's values.
        var absent = _table.Columns.Where(column => this[column].Index < 0).ToList();
        foreach (var heading in surplus)
        {
            var bare = Table.Bare(heading);
            var likely = absent
                .Where(column => Typos.IsNearMiss(bare, Table.Bare(column)))
                .MinBy(column => Typos.Between(bare, Table.Bare(column)));
            if (likely is not null)
                throw new FaultException(new MisspeltColumn(_table.Name, heading, likely), row: headerRow);
        }
        if (surplus.Count > 0)
            Intake.Notice(new SurplusColumns(_table.Name, [.. surplus]));
    }

    /// <summary>A table without a column for the currency is in euros, so a row that names another one is refused.</summary>
    private Func<bool> InEurosOnly(Func<bool> readRow)
    {
        var index = Array.FindIndex(_header, heading => Table.Bare(heading) == "currency");
        if (index < 0 || _table.Columns.Contains("currency") || !_table.Columns.Any(HoldsMoney))
            return readRow;
        var currency = new Cell(this, "currency", index);
        return () =>
            currency.IsEmpty || currency.Currency() == "EUR"
                ? readRow()
                : throw currency.Fault(new OnlyEuros(_table.Name, currency.Currency()));

        static bool HoldsMoney(string column) =>
            column.Contains("price", StringComparison.Ordinal) || column.EndsWith("_eur", StringComparison.Ordinal);
    }

    private long ReadRows(Func<bool> readRow)
    {
        var lastRequired = _table
            .Required.SelectMany(column => column.Split('|'))
            .Select(column => this[column].Index)
            .DefaultIfEmpty()
            .Max();
        long values = 0,
            empty = 0,
            reported = 0;
        for (var goOn = true; goOn && Rows.MoveNext(); )
        {
            if (Row % RowsPerReport == 0)
            {
                var bytesRead = Rows.BytesRead;
                Intake.Advance(bytesRead - reported);
                reported = bytesRead;
            }
            if (FilledCells() is not (> 0 and var filled))
                continue;
            try
            {
                if (filled > _header.Length || Rows.Count <= lastRequired)
                    throw new FaultException(new WrongCellCount(Rows.Count, _header.Length));
                if (readRow())
                    values++;
                else
                    empty++;
            }
            catch (FaultException fault)
            {
                goOn = RepeatsHeader() || Intake.Fault(Row, fault);
            }
        }
        foreach (var series in _series.Values)
            series.Finish(Intake.Remarks);
        Intake.Advance(Rows.BytesRead - reported);
        var counted = Intake.RowsPassedOver;
        if (empty > counted)
            Intake.Notice(new PartsPassedOver(FilePart.Row, PassOverCause.NoValue, null, empty - counted));
        else if (values + counted == 0)
            Intake.Notice(new NoRowsBelowHeader());
        return values;
    }

    /// <summary>Counts the cells up to the last that is not empty.</summary>
    private int FilledCells()
    {
        var count = Rows.Count;
        while (count > 0 && Rows[count - 1].IsEmpty)
            count--;
        return count;
    }

    // Files that were joined end to end have their header more than once.
    private bool RepeatsHeader() =>
        Rows.Count == _header.Length
        && _header.Index().All(heading => Table.Bare(Rows[heading.Index].ToString()) == Table.Bare(heading.Item));

    /// <summary>Gives the cells of the first rows, as evidence of how the file spells its values.</summary>
    private IEnumerable<string> Sample()
    {
        var indexes = _cells
            .Values.Where(cell => cell.Index >= 0 && !_table.IsFreeText(cell.Column))
            .Select(cell => cell.Index)
            .ToList();
        using var rows = _open();
        for (var count = 0; count < 2_000_000 && rows.MoveNext(); count++)
        {
            foreach (var index in indexes.Where(index => index < rows.Count))
                yield return rows[index].ToString();
        }
    }
}

/// <summary>A column of numbers, and the kind of series that they go to.</summary>
internal sealed record ValueColumn(string Name, SeriesKind Kind, Bounds Bounds);

using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;
using Ledger.Formats.Reports;

namespace Ledger.Formats.Tables;

/// <summary>A table while it is read: its cells stand for the current row.</summary>
internal sealed class Sheet
{
    private const int RowsPerReport = 1 << 14;

    private static readonly string[] FreeText =
    [
        "id",
        "name",
        "reason",
        "group",
        "region",
        "interconnector",
        "bid",
        "element",
        "decision",
        "reference_days",
    ];

    private readonly string[] _header;
    private readonly Func<IRows> _open;
    private readonly Dictionary<string, Cell> _cells = [];
    private readonly Dictionary<SeriesKey, RepeatedHour> _series = [];

    private Sheet(string[] header, IRows rows, Func<IRows> open, DecimalMark? usualMark, Intake intake)
    {
        (_header, Rows, _open, Intake) = (header, rows, open, intake);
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
    public static long Read(
        Table table,
        string[] header,
        int headerRow,
        Func<IRows> open,
        DecimalMark? usualMark,
        Intake intake
    )
    {
        using var rows = open();
        var sheet = new Sheet(header, rows, open, usualMark, intake);
        var bare = Array.ConvertAll(header, Table.Bare);
        foreach (var column in table.Columns)
        {
            var index = Array.IndexOf(bare, Table.Bare(column));
            if (index != Array.LastIndexOf(bare, Table.Bare(column)))
                throw new FaultException("the header has this column twice", column, headerRow);
            sheet._cells[column] = new(sheet, column, index);
        }
        if (
            !table.IsPublished
            && header
                .Where((heading, index) => heading != "" && !sheet._cells.Values.Any(cell => cell.Index == index))
                .ToList()
                is [_, ..] others
        )
            intake.Remarks.Notice(
                $"{intake.Document}: passed over the column{(others.Count > 1 ? "s" : "")} {Phrases.List(others.Select(heading => Remarks.Quote(heading)))}, which a table of {table.Name} does not have"
            );
        var fewestCells =
            1
            + table
                .Required.SelectMany(column => column.Split('|'))
                .Select(column => sheet[column].Index)
                .DefaultIfEmpty()
                .Max();
        var values = sheet.ReadRows(table.RowReader(sheet), fewestCells);
        return values > 0 || !table.IsPublished
            ? values
            : throw new DeclinedException($"this is {table.Name}, with no value for the ledger");
    }

    /// <summary>Feeds series whose key <paramref name="key"/> reads from <paramref name="keyColumns"/>.</summary>
    public SeriesColumn Series(string[] keyColumns, Func<SeriesKey> key) =>
        new(this, [.. keyColumns.Select(column => this[column])], key);

    /// <summary>Reads a row's numbers into series that differ only in kind, and says whether it had any.</summary>
    public Func<bool> Values(
        string[] keyColumns,
        Func<SeriesKey> key,
        params (string Column, SeriesKind Kind, Bounds Bounds)[] values
    )
    {
        var columns = Array.ConvertAll(values, value =>
            (Series: Series(keyColumns, () => key() with { Kind = value.Kind }), Cell: this[value.Column], value.Bounds)
        );
        return () => columns.Aggregate(false, (any, column) => column.Series.Add(column.Cell, column.Bounds) | any);
    }

    /// <summary>Takes the rows of one series.</summary>
    public RepeatedHour RowsOf(SeriesKey key) =>
        _series.TryGetValue(key, out var rows) ? rows : _series[key] = new(Intake.Series[key]);

    /// <summary>A column by its place, for a layout whose headings vary.</summary>
    public Cell At(int index) => _cells[$"#{index}"] = new(this, _header[index], index);

    /// <summary>The first of these columns that the header has.</summary>
    public Cell Either(params string[] columns) =>
        columns.Select(column => this[column]).FirstOrDefault(cell => cell.Index >= 0, this[columns[0]]);

    /// <summary>The rows again, from the first, for a layout that must look ahead.</summary>
    public IRows ReadAhead() => _open();

    public Route Route(string from = "from", string to = "to") =>
        new Route(this[from].Area(), this[to].Area()) is var route && route.From != route.To
            ? route
            : throw this[to].Fault($"a border needs two areas, but both are {route.To}");

    /// <summary>The days from <c>valid_from</c> to <c>valid_to</c>; an empty one is open.</summary>
    public DayRange Validity()
    {
        var (from, to) = (
            this["valid_from"].Optional(cell => cell.Date()),
            this["valid_to"].Optional(cell => cell.Date())
        );
        return from > to ? throw this["valid_to"].Fault("valid_to is before valid_from") : new(from, to);
    }

    /// <summary>The interval from <c>start</c> to <c>end</c>, in whole seconds.</summary>
    public Interval Interval()
    {
        var (start, end) = (this["start"].Moment().Certain("start"), this["end"].Moment(isEnd: true).Certain("end"));
        Track.CheckInterval(start, end);
        return new(Instant.FromUnixTimeSeconds(start), Instant.FromUnixTimeSeconds(end));
    }

    private long ReadRows(Func<bool> readRow, int fewestCells)
    {
        long values = 0,
            empty = 0,
            reported = 0;
        for (var goOn = true; goOn && Rows.MoveNext(); )
        {
            if (Row % RowsPerReport == 0)
                Intake.Advance(-reported + (reported = Rows.BytesRead));
            if (FilledCells() is not (> 0 and var filled))
                continue;
            try
            {
                if (filled > _header.Length || Rows.Count < fewestCells)
                    throw new FaultException(
                        $"the row has {Phrases.Count(Rows.Count, "cell")}, but the header has {_header.Length}"
                    );
                _ = readRow() ? values++ : empty++;
            }
            catch (FaultException fault)
            {
                goOn = RepeatsHeader() || Intake.Remarks.Fault(Intake.Document, Row, fault.Column, fault.Message);
            }
        }
        foreach (var series in _series.Values)
            series.Finish(Intake.Remarks);
        Intake.Advance(Rows.BytesRead - reported);
        var counted = Intake.PassedOver.Where(cause => cause.Key.Noun == "row").Sum(cause => cause.Value);
        if ((empty -= counted) > 0)
            Intake.Remarks.Notice($"{Intake.Document}: passed over {Phrases.Count(empty, "row")} without a value");
        else if (values + counted == 0)
            Intake.Remarks.Notice($"{Intake.Document}: there are no rows below the header");
        return values;
    }

    /// <summary>The number of cells up to the last that is not empty.</summary>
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

    /// <summary>The cells of the first rows, as evidence of how the file spells its values.</summary>
    private IEnumerable<string> Sample()
    {
        var indexes = _cells
            .Values.Where(cell => cell.Index >= 0 && !FreeText.Contains(cell.Column))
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

using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>
/// A row of one of the ledger's tables, while a file is read: its cells stand for the file's current row. A wide file has
/// several, each with its own columns.
/// </summary>
internal sealed class Sheet
{
    private readonly RecordPlan _record;
    private readonly Dictionary<string, Cell> _cells = [];

    /// <param name="first">The first sheet over the same rows. Its times are read only once, if they are the same.</param>
    public Sheet(TableReading reading, Body body, RecordPlan record, Sheet? first = null)
    {
        (Reading, Body, _record) = (reading, body, record);
        Sources = [.. record.Columns.Select(meaning => new CellSource(body.Rows, meaning, Plan))];
        var hasSameTimes =
            first is not null
            && Roles.OfTime.All(role =>
                record.Constants.GetValueOrDefault(role) == first._record.Constants.GetValueOrDefault(role)
            );
        Time = hasSameTimes && !first!.Time.NeedsSurvey ? first.Time : new(this);
    }

    public TableReading Reading { get; }

    public Body Body { get; }

    public RowTime Time { get; }

    /// <summary>The columns of the file that this sheet reads.</summary>
    public IReadOnlyList<CellSource> Sources { get; }

    public SheetPlan Plan => Reading.Plan;

    public Table Table => Plan.Table;

    public Intake Intake => Reading.Intake;

    public NumberReader Numbers => Reading.Numbers;

    public TimeReader Times => Reading.Times;

    public int Row => Body.Rows.Number;

    /// <summary>Tells whether this sheet counts in the current row.</summary>
    public bool Applies => _record.When?.Invoke(this) ?? true;

    /// <summary>The given columns that hold quantities.</summary>
    public IReadOnlyList<Cell> Quantities =>
        field ??= [
            .. Table
                .Columns.Where(column => Table.MeasureOf(column) != Measure.None)
                .Select(column => this[column])
                .Where(cell => cell.IsGiven),
        ];

    /// <summary>A column that the file lacks reads as empty.</summary>
    public Cell this[string column] =>
        _cells.TryGetValue(column, out var cell) ? cell : _cells[column] = new(this, column, SourceOf(column));

    /// <summary>Names a column as the file's author knows it.</summary>
    public string? HeadingOf(string? column)
    {
        IEnumerable<string?> standIns = column switch
        {
            "start" or "end" => [column, .. Roles.OfStart, "end"],
            "from" or "to" or "area_a" or "area_b" => [column, Roles.Border],
            _ => [column],
        };
        var meaning = standIns
            .Select(name => _record.Columns.FirstOrDefault(own => own.Column == name))
            .FirstOrDefault(found => found is not null);
        if (
            meaning is null
            && column is not null
            && _record.Constants.ContainsKey(column)
            && _record.Columns is [{ Sets.Count: > 0 } wide, ..]
        )
            meaning = wide;
        return meaning is null or { Heading: "" } || Table.Bare(meaning.Heading) == Table.Bare(column ?? "")
            ? column
            : Excerpt.From(meaning.Heading);
    }

    /// <summary>Adds a warning about a cell of the current row, unless the file has one of that kind already.</summary>
    public void WarnOnce(Message cause, string? column) => Reading.WarnOnce(cause, Row, HeadingOf(column));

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

    public Route Route(string from = "from", string to = "to")
    {
        var route = new Route(this[from].Area(), this[to].Area());
        if (Plan.IsPublished)
            return Intake.Landed(route.From, route.To, to);

        return route.From != route.To ? route : throw this[to].Fault(new BorderWithItself(route.To));
    }

    /// <summary>Reads the days from <c>valid_from</c> to <c>valid_to</c>; an empty one is open.</summary>
    public DayRange Validity()
    {
        var (from, to) = (
            this["valid_from"].Optional(cell => cell.Date()),
            this["valid_to"].Optional(cell => cell.Date())
        );

        // People write 1900-01-01 and 9999-12-31 for an open end. Any other date that is so far off is a slip.
        if (from > DayRange.Supported.Last || from is { Year: > 1 and < 1753 })
            this["valid_from"].MarketDate();
        if (to < DayRange.Supported.First)
            this["valid_to"].MarketDate();

        return from > to ? throw this["valid_to"].Fault(new ValidityRunsBackwards()) : new(from, to);
    }

    /// <summary>Reads the row's interval, in whole seconds.</summary>
    public Interval Interval()
    {
        var time = Time.Read();
        var (start, end) = (time.Start.Certain("start"), time.End.Certain("end"));
        Track.CheckInterval(start, end);
        return new(Instant.FromUnixTimeSeconds(start), Instant.FromUnixTimeSeconds(end));
    }

    private CellSource SourceOf(string column)
    {
        if (Sources.FirstOrDefault(source => source.Meaning!.Column == column) is { } own)
            return own;
        if (_record.Constants.TryGetValue(column, out var constant))
            return new(() => constant);
        if (
            Roles.SidesIn(Table) is var (from, to)
            && (column == from || column == to)
            && this[Roles.Border] is { IsGiven: true } border
        )
            return new(() =>
                Reading.RouteNamed(border) is var route && column == from ? route.From.Code : route.To.Code
            );

        return new();
    }
}

/// <summary>A column of numbers, and the kind of series that they go to.</summary>
internal sealed record ValueColumn(string Name, SeriesKind Kind, Bounds Bounds);

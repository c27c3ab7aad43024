using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Grids;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Holds what all rows of one table share while it is read: its spellings, its series, and what was assumed.</summary>
internal sealed class TableReading
{
    private const int MostRowsSampled = 2_000_000;
    private const int MostUnitsListed = 12;

    private readonly Dictionary<(Sheet, SeriesKey), SeriesRows> _series = [];
    private readonly Dictionary<string, Route> _routes = [];
    private readonly HashSet<Type> _warned = [];
    private readonly List<ColumnUnit> _units = [];
    private readonly Lazy<StepSurvey> _steps;
    private Body? _current;

    public TableReading(SheetPlan plan, Intake intake)
    {
        (Plan, Intake, _steps) = (plan, intake, new(() => new(this)));
        Records = plan.Records();
        Numbers = new NumberReader(Sample)
        {
            Likely = plan.LikelyMark,
            MayAssumePoint = plan is { HasContinentalWords: false, Grid.Kind: GridKind.DelimitedText or GridKind.Json },
            Warn = WarnOfCurrentRow,
        }
            .Told(intake.Options.Mark, MarkOrigin.Option)
            .Told(plan.Mark, MarkOrigin.Layout);
        Times = new(plan.IsPublished ? plan.Dates : intake.Options.Dates ?? plan.Dates, Sample)
        {
            Zone = plan.Zone.Zone,
            TakesLabelsAsLocal =
                intake.Options.Zone == ClockZone.Market
                || plan.Zone == new ZoneChoice(ClockZone.Market, ZoneOrigin.Layout),
            Warn = WarnOfCurrentRow,
        };
    }

    public SheetPlan Plan { get; }

    public Intake Intake { get; }

    public IReadOnlyList<RecordPlan> Records { get; }

    public NumberReader Numbers { get; }

    public TimeReader Times { get; }

    public StepSurvey Steps => _steps.Value;

    public PeriodNumbering Numbering => field ??= new(this);

    /// <summary>Gives a sheet for each record that a row of <paramref name="body"/> makes.</summary>
    public List<Sheet> SheetsOver(Body body)
    {
        _current = body;
        List<Sheet> sheets = [];
        foreach (var record in Records)
            sheets.Add(new(this, body, record, sheets.FirstOrDefault()));
        return sheets;
    }

    /// <summary>Shows every row to a survey of the whole table. Faults are left for the reading itself to report.</summary>
    public void ReadAhead(Action<Sheet> look)
    {
        const int MostFaults = 10_000;

        var current = _current;
        using var body = new Body(Plan);
        var (sheets, faults) = (SheetsOver(body), 0);
        while (body.MoveNext())
        {
            foreach (var sheet in sheets)
            {
                try
                {
                    look(sheet);
                }
                catch (FaultException fault)
                {
                    // Faults are slow, and so many of them will stop the reading anyway.
                    if (++faults > MostFaults)
                        throw new FaultException(fault.Cause, sheet.HeadingOf(fault.Column), sheet.Row);
                }
            }
        }

        _current = current;
    }

    /// <summary>Two columns of a wide table may give the same series, and each runs through the repeated hour by itself.</summary>
    public SeriesRows RowsOf(Sheet sheet, SeriesKey key) =>
        _series.TryGetValue((sheet, key), out var rows) ? rows : _series[(sheet, key)] = new(Intake, key);

    /// <summary>Reads a cell that has both areas of a border.</summary>
    public Route RouteNamed(Cell border)
    {
        var text = border.Filled.ToString();
        return _routes.TryGetValue(text, out var route)
            ? route
            : _routes[text] = Intake.Names.FindRoute(text) ?? throw border.Unreadable(ExpectedValue.Border);
    }

    /// <summary>Adds a warning, unless the file has one of that kind already.</summary>
    public void WarnOnce(Message cause, int? row, string? heading)
    {
        if (_warned.Add(cause.GetType()))
            Intake.Warn(cause, row, heading);
    }

    public void NoteUnit(ColumnUnit unit)
    {
        if (_units.Count < MostUnitsListed && !_units.Contains(unit))
            _units.Add(unit);
    }

    /// <summary>Places the rows that had to wait, and says how the table was read.</summary>
    public TableAccount Finish()
    {
        foreach (var series in _series.Values)
            series.Finish();

        var zone =
            Times.ZoneUsed is not { } used ? null
            : used == Plan.Zone.Zone ? Plan.Zone
            : new(used, ZoneOrigin.Heading);
        var meanings =
            from column in Plan.Columns
            let meaning = string.Join(' ', column.Sets.Select(Spelled).Prepend(column.Column))
            where
                !Plan.IsPublished && (column.Sets.Count > 0 || Table.Bare(column.Heading) != Table.Bare(column.Column))
            select new HeadingAsRead(Excerpt.From(column.Heading), meaning);
        var constants = Plan
            .Constants.Where(_ => !Plan.IsPublished)
            .Select(pair => new HeadingAsRead(null, Spelled(pair)));
        return new(
            Plan.Layout,
            zone,
            Numbers.Mark is { } mark ? (mark, Numbers.Origin) : null,
            Times.OrderUsed,
            _units,
            [.. constants, .. meanings],
            _steps.IsValueCreated ? [.. Steps.Lengths] : []
        );

        static string Spelled(KeyValuePair<string, string> pair) => $"{pair.Key}={Excerpt.From(pair.Value)}";
    }

    private void WarnOfCurrentRow(Message cause) => WarnOnce(cause, _current?.Rows.Number, null);

    /// <summary>Gives the texts of the first rows, as evidence of how the file spells its values.</summary>
    private IEnumerable<SampleCell> Sample()
    {
        var indexes = Plan
            .Columns.Where(column => !Plan.Table.IsFreeText(column.Column))
            .Select(column => column.Index)
            .Distinct()
            .ToList();
        using var rows = Plan.Grid.OpenBelow(Plan.Header.LastRow);
        for (var count = 0; count < MostRowsSampled && rows.MoveNext(); count++)
        {
            foreach (
                var index in indexes.Where(index =>
                    index < rows.Count && rows.DetailsAt(index) is null or { Type: CellType.Text }
                )
            )
                yield return new(rows.Number, index, rows[index].ToString());
        }
    }
}

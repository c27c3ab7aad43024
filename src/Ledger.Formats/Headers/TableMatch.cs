using System.Collections.ObjectModel;
using Ledger.Formats.Faults;
using Ledger.Formats.Grids;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>
/// Works out what a header's columns mean in one of the ledger's own tables. The columns' own names come first, then other
/// words for them, and last the headings of a wide table, which name a series or a time.
/// </summary>
internal sealed class TableMatch
{
    private readonly Table _table;
    private readonly TableHeader _header;
    private readonly IReadOnlyList<Heading> _headings;
    private readonly IReadOnlyList<string> _roles;
    private readonly SortedDictionary<int, ColumnMeaning> _meanings = [];
    private readonly HashSet<string> _settled = [];
    private string? _repeated;

    private TableMatch(Table table, TableHeader header, IReadOnlyList<Heading> headings) =>
        (_table, _header, _headings, _roles) = (table, header, headings, Roles.Of(table));

    private IEnumerable<(int Index, Heading Item)> Open =>
        _headings.Index().Where(heading => heading.Item.Text != "" && !_meanings.ContainsKey(heading.Index)).ToList();

    /// <summary>Matches only the columns' own names, which is quick.</summary>
    public static HeaderFit ByOwnNames(Table table, Grid grid, TableHeader header, IReadOnlyList<Heading> headings)
    {
        var match = new TableMatch(table, header, headings);
        match.TakeOwnNames();
        return match.Fit(grid, ReadOnlyDictionary<string, string>.Empty, match._meanings.Count, []);
    }

    /// <param name="constants">The values that the user gives for columns that the file lacks.</param>
    /// <param name="isChosen">Whether the user has named this table.</param>
    public static HeaderFit ByAnyNames(
        Table table,
        Grid grid,
        TableHeader header,
        IReadOnlyList<Heading> headings,
        Names names,
        IReadOnlyDictionary<string, string> constants,
        bool isChosen
    )
    {
        var match = new TableMatch(table, header, headings);
        match.TakeOwnNames();
        var exact = match._meanings.Count;
        match.TakeOtherWords(names);
        match.TakeDates();

        var values = new ValueHeadings(table, header, [.. match._meanings.Values], constants, isChosen);
        foreach (var meaning in values.Find([.. match.Open]))
            match.Take(meaning);
        return match.Fit(grid, constants, exact, values.Warnings);
    }

    private void TakeOwnNames()
    {
        foreach (var (index, heading) in Open)
        {
            if (
                _table.ColumnNamed(heading.Plain) is { } column
                && Suits(column, index)
                && (heading.UnitInBrackets is null || _table.MeasureOf(column) != Measure.None)
                && (heading.ZoneInBrackets is null || HoldsTimes(column))
            )
                Take(
                    new(index, heading.Text, column)
                    {
                        Unit = _table.MeasureOf(column) > Measure.Plain ? heading.UnitInBrackets : null,
                        Zone = heading.ZoneInBrackets,
                    }
                );
        }

        EndRound();
    }

    private void TakeOtherWords(Names names)
    {
        foreach (var (index, heading) in Open.Where(open => open.Item.Unit is null))
        {
            var candidates = Vocabulary
                .MeaningsOf(heading.Name)
                .Concat(_roles.Where(role => Table.Bare(role) == heading.Name))
                .Select(column => column == Vocabulary.AnyTime ? TimeRoleOf(index) : column)
                .OfType<string>()
                .Where(column =>
                    _roles.Contains(column)
                    && _table.MeasureOf(column) <= Measure.Plain
                    && (heading.Zone is null || HoldsTimes(column))
                    && IsWanted(column, index, names)
                )
                .ToList();
            if ((candidates.Find(column => !Has(column)) ?? candidates.FirstOrDefault()) is { } chosen)
                Take(new(index, heading.Text, chosen) { Zone = heading.Zone });
        }

        // A start makes any vaguer column of times needless.
        foreach (
            var needless in _meanings
                .Values.Where(meaning =>
                    Roles.OfStart.TakeWhile(role => role != meaning.Column).Any(Has)
                    && Roles.OfStart.Contains(meaning.Column)
                )
                .ToList()
        )
            _meanings.Remove(needless.Index);
        EndRound();
    }

    /// <summary>A column of dates gives the date of bare times of day or, if its cells have times too, is the time itself.</summary>
    private void TakeDates()
    {
        foreach (var (index, heading) in Open.Where(_ => _table.HasIntervals))
        {
            var isEnd = Vocabulary.MeaningsOf(heading.Name).Contains(Roles.EndDate);
            if (!isEnd && heading.Name != Roles.Date && !Vocabulary.MeaningsOf(heading.Name).Contains(Roles.Date))
                continue;

            var time = _meanings.Values.FirstOrDefault(meaning =>
                isEnd
                    ? meaning.Column == "end"
                    : Roles.OfStart.Contains(meaning.Column)
                        || (meaning.Column == "end" && _header.SamplesOf(meaning.Index).All(TimeSpelling.IsClock))
            );
            var hasClock = _header
                .SamplesOf(index)
                .Any(sample =>
                    !TimeSpelling.IsDate(sample)
                    && TimeSpelling.IsTime(sample)
                    && !sample.EndsWith("00:00:00", StringComparison.Ordinal)
                );
            if (time is null && (hasClock || isEnd))
                Take(new(index, heading.Text, isEnd ? "end" : Roles.Time) { Zone = heading.Zone });
            else if (time is null || !_header.SamplesOf(time.Index).Any(sample => TimeSpelling.DatesIn(sample).Any()))
                Take(new(index, heading.Text, isEnd ? Roles.EndDate : Roles.Date) { Zone = heading.Zone });
        }

        // Bare times of day also take their date from a column of dates that has no heading.
        var unheaded = Enumerable
            .Range(0, _headings.Count)
            .Where(index =>
                _headings[index].Text == "" && _header.SamplesOf(index).DefaultIfEmpty("").All(TimeSpelling.IsDate)
            );
        var times = _meanings.Values.Where(meaning => Roles.OfTime.Contains(meaning.Column)).ToList();
        if (
            times.Count > 0
            && !times.Exists(time => _header.SamplesOf(time.Index).Any(sample => TimeSpelling.DatesIn(sample).Any()))
            && !Has(Roles.Date)
            && unheaded.ToList() is [var only]
        )
            Take(new(only, "", Roles.Date));

        EndRound();
    }

    private string? TimeRoleOf(int index) =>
        _header.SamplesOf(index).FirstOrDefault() switch
        {
            null => Roles.Time,
            var sample when TimeSpelling.SplitInterval(sample) is not null => Roles.Interval,
            var sample => PeriodNumbering.IsNumber(sample) ? PeriodNumbering.RoleOf(sample) : Roles.Time,
        };

    /// <summary>The words "from" and "to" head times as often as areas.</summary>
    private bool Suits(string column, int index) =>
        column is not ("from" or "to") || !_header.SamplesOf(index).Take(1).Any(TimeSpelling.IsTime);

    private bool IsWanted(string column, int index, Names names)
    {
        var sample = _header.SamplesOf(index).FirstOrDefault();
        return !_settled.Contains(column)
            && column switch
            {
                Roles.Date or Roles.EndDate => !_table.HasIntervals,
                "end" when sample is not null && PeriodNumbering.IsNumber(sample) => false,
                "start" or "end" => sample is null || sample.Any(char.IsAsciiDigit) && names.FindArea(sample) is null,
                Roles.Quarter or Roles.Hour => sample is not null && PeriodNumbering.IsNumber(sample),
                Roles.Resolution => !_settled.IsSupersetOf(["start", "end"]),
                Roles.TimeZone => sample is not null && ClockZone.Find(sample) is not null,
                Roles.Unit => sample is not null && Unit.Find(sample) is not null,
                Roles.Border => !_settled.Contains(Roles.SidesIn(_table)!.Value.From)
                    && (!IsDirection(_headings[index]) || (sample is not null && names.FindRoute(sample) is not null)),
                "area" => sample is null || ClockZone.Find(sample) is null,
                _ => Suits(column, index),
            };
    }

    /// <summary>Only such a column can have a zone. Otherwise a first row of data could pass for a second row of headings.</summary>
    private static bool HoldsTimes(string column) =>
        Roles.OfTime.Contains(column) || column is "day" or "valid_from" or "valid_to" or [.., '_', 'a', 't'];

    private static bool IsDirection(Heading heading) =>
        heading.Name == "direction" || Vocabulary.MeaningsOf(heading.Name).Contains("direction");

    private bool Has(string column) => _meanings.Values.Any(meaning => meaning.Column == column);

    /// <summary>Of two headings for one column, that in euros or in UTC counts. Any other pair is a fault.</summary>
    private void Take(ColumnMeaning meaning)
    {
        var rival = meaning.Sets.Keys.Any(Roles.OfStart.Contains)
            ? null
            : _meanings.Values.FirstOrDefault(other =>
                other.Column == meaning.Column
                && other.Sets.Count == meaning.Sets.Count
                && !other.Sets.Except(meaning.Sets).Any()
            );
        if (rival is not null)
        {
            if (!IsPreferred(meaning, rival))
            {
                _repeated ??= IsPreferred(rival, meaning) ? null : meaning.Column;
                return;
            }

            _meanings.Remove(rival.Index);
        }

        _meanings[meaning.Index] = meaning;

        static bool IsPreferred(ColumnMeaning one, ColumnMeaning other) =>
            (one.Unit?.Currency == "EUR" && other.Unit?.Currency is not (null or "EUR"))
            || (one.Zone == ClockZone.Utc && other.Zone != ClockZone.Utc)
            || (
                one.Column == Roles.Border
                && Table.Bare(other.Heading) is "border" or "grenze" or "frontière"
                && Table.Bare(one.Heading) is "direction" or "richtung" or "sens"
            );
    }

    private void EndRound() => _settled.UnionWith(_meanings.Values.Select(meaning => meaning.Column));

    private HeaderFit Fit(Grid grid, IReadOnlyDictionary<string, string> constants, int exact, List<Message> warnings)
    {
        var used = constants.Where(constant =>
            _roles.Contains(constant.Key)
            && !_meanings.Values.Any(meaning =>
                meaning.Column == constant.Key || meaning.Sets.ContainsKey(constant.Key)
            )
        );
        var plan = new SheetPlan(_table.Name, _table, grid, _header, [.. _meanings.Values], used.ToDictionary());
        if (Has(Roles.Border) && Open.FirstOrDefault(open => IsDirection(open.Item)) is (_, { } direction))
            warnings = [.. warnings, new DirectionBesideBorder(Excerpt.From(direction.Text))];

        return new(FitSource.OwnTable, plan, HeaderFit.MissingIn(plan))
        {
            Exact = exact,
            Repeated = _repeated,
            Warnings = warnings,
        };
    }
}

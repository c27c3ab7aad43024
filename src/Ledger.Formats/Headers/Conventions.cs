using System.Text.RegularExpressions;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Grids;
using Ledger.Formats.Reports;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>Settles what holds for a whole table: the zone of its times, its likely decimal mark, and what its titles say.</summary>
internal sealed partial class Conventions
{
    private readonly SheetPlan _plan;
    private readonly Layout? _layout;
    private readonly Intake _intake;
    private readonly IReadOnlyList<string> _titles;
    private readonly List<Message> _zoneDoubts = [];

    public Conventions(HeaderFit fit, IReadOnlyList<Heading> headings, Intake intake)
    {
        (_plan, _layout, _intake) = (fit.Plan, fit.Layout, intake);

        // The other lines above one of our own reports are notices, which may quote any zone or unit.
        var isOwnReport = _plan.Header.Titles.Any(title =>
            title.EndsWith(XlsxReport.UtcNote, StringComparison.Ordinal)
        );
        _titles = isOwnReport ? [XlsxReport.UtcNote] : _plan.Header.Titles;
        var isContinental =
            _layout?.LikelyMark is null
            && _plan
                .Columns.Select(column => headings[column.Index])
                .Any(heading =>
                    _plan.Table.ColumnNamed(heading.Plain) is null && Vocabulary.IsContinental(heading.Subject)
                );
        Plan = _plan with
        {
            Zone = ChooseZone(),
            HasContinentalWords = isContinental,
            LikelyMark = LikelyMark(isContinental),
            TitleUnit = TitleUnit(),
            FirstDate = FirstDate(),
        };
    }

    public SheetPlan Plan { get; }

    /// <summary>Adds what is doubtful about the titles and the zone. The zone matters only if some time had no offset.</summary>
    public void Warn(bool usedZone)
    {
        var sheetName = _plan.Grid.SheetName is { } name ? [(name, false)] : Array.Empty<(string, bool)>();
        foreach (var (text, isApplied) in _titles.Select(title => (title, true)).Concat(sheetName))
        {
            if (ProseDoubts.In(text, Plan, isApplied) is { } topic && (usedZone || topic != ProseTopic.Zone))
                _intake.Warn(new ProseNotApplied(Excerpt.From(text), topic));
        }

        foreach (var doubt in _zoneDoubts.Where(_ => usedZone))
        {
            if (doubt is TitlesNameTwoZones)
                _intake.Fault(_plan.Header.FirstRow, new(doubt));
            else
                _intake.Warn(doubt);
        }
    }

    private string FileName => Path.GetFileName(_intake.Document.Name);

    /// <summary>A heading is a part of the data, so it goes before the option. A title or a file's name does not.</summary>
    private ZoneChoice ChooseZone()
    {
        var option = _intake.Options.Zone;
        var ofHeading = _plan
            .Columns.Where(column => Roles.OfTime.Contains(column.Column))
            .Select(column => column.Zone)
            .FirstOrDefault(zone => zone is not null);
        if ((ofHeading ?? (_plan.IsPublished ? _layout?.Zone : null)) is { } own)
        {
            if (option is not null && option != own)
                _zoneDoubts.Add(new ZoneOptionUnused(option.Name, own.Name));
            return new(own, ofHeading is null ? ZoneOrigin.Layout : ZoneOrigin.Heading);
        }

        var stated = _titles.SelectMany(Titles.ZonesStatedIn).Distinct().ToList();
        ZoneChoice? shown =
            stated is [var only] ? new(only, ZoneOrigin.Title)
            : _layout?.ZoneInFileName?.Invoke(FileName) is { } named ? new(named, ZoneOrigin.FileName)
            : null;
        if ((option ?? _layout?.Zone) is { } given)
        {
            if (shown is not null && shown.Zone != given)
                _zoneDoubts.Add(new ZoneOverruled(shown, given.Name));
            return new(given, option is null ? ZoneOrigin.Layout : ZoneOrigin.Option);
        }

        if (stated is [var one, var other, ..])
            _zoneDoubts.Add(new TitlesNameTwoZones(one.Name, other.Name));
        else if (shown is null && Hint() is { } hint)
            _zoneDoubts.Add(hint);
        return shown ?? new(ClockZone.Market, ZoneOrigin.Default);
    }

    private MarketTimeAssumed? Hint() =>
        _layout?.ZoneInFileName is not null ? new(null)
        : UtcInName().IsMatch(FileName) ? new(Excerpt.From(FileName))
        : _titles.FirstOrDefault(title => Titles.ZonesOfTimesIn(title).Exists(zone => zone != ClockZone.Market))
            is { } title
            ? new(Excerpt.From(title))
        : null;

    private DecimalMark? LikelyMark(bool isContinental) =>
        _plan.Grid switch
        {
            { Separator: ',' } or { Kind: GridKind.Json } => DecimalMark.Point,
            _ when _layout?.LikelyMark is { } mark => mark,
            _ when _plan.Grid.Separator == ';' || isContinental => DecimalMark.Comma,
            _ => null,
        };

    private Unit? TitleUnit()
    {
        var units = _titles.SelectMany(Titles.UnitsIn).ToList();
        if (
            units.Count == 0
            || _plan.Constants.ContainsKey(Roles.Unit)
            || _plan.Columns.Any(column => column.Column == Roles.Unit)
        )
            return null;

        // A column's own unit counts, but a title that names only others puts it in doubt.
        foreach (var column in _plan.Columns.Where(column => column.Unit is not null && !_plan.IsPublished))
        {
            var rivals = units.FindAll(unit => unit.Fits(_plan.Table.MeasureOf(column.Column)));
            if (rivals.Count > 0 && !_plan.Columns.Any(other => rivals.Exists(unit => Agree(unit, other.Unit))))
            {
                _intake.Warn(new TitleUnitUnused(rivals[0].Text, Excerpt.From(column.Heading)));
                break;
            }
        }

        var open = _plan
            .Columns.Where(column => column.Unit is null)
            .Select(column => (column.Heading, Measure: _plan.Table.MeasureOf(column.Column)))
            .ToList();
        foreach (
            var (heading, measure) in open.Where(column => column.Measure is Measure.Power or Measure.Energy).Take(1)
        )
        {
            if (
                !units.Exists(unit => unit.Fits(measure) && unit.Factor == 1)
                && units.Find(unit => unit.Measure is Measure.Power or Measure.Energy) is { } other
            )
                _intake.Warn(new TitleUnitUnused(other.Text, Excerpt.From(heading)));
        }

        var ofMoney = units
            .Where(unit => open.Exists(column => column.Measure >= Measure.EnergyPrice && unit.Fits(column.Measure)))
            .DistinctBy(unit => (unit.Factor, unit.Currency))
            .ToList();
        if (
            ofMoney is [var one, var second, ..]
            && !_plan.Columns.Any(column => column.Column == Roles.Currency)
            && !_plan.Constants.ContainsKey(Roles.Currency)
        )
            throw new FaultException(new UnitsDisagree(one.Text, second.Text), row: _plan.Header.FirstRow);
        return ofMoney is [var only] ? only : null;
    }

    private static bool Agree(Unit one, Unit? other) =>
        other is not null
        && one.Factor == Math.Abs(other.Factor)
        && (one.Currency ?? other.Currency) == (other.Currency ?? one.Currency);

    private string? FirstDate()
    {
        var hasDates =
            _plan.Constants.ContainsKey(Roles.Date)
            || _plan.Columns.Any(column =>
                column.Column == Roles.Date
                || (
                    Roles.OfTime.Contains(column.Column)
                    && _plan.Header.SamplesOf(column.Index).Any(sample => TimeSpelling.DatesIn(sample).Any())
                )
            );
        var dates =
            _plan.Table.HasIntervals && !hasDates ? _titles.SelectMany(TimeSpelling.DatesIn).Distinct().ToList() : [];
        if (_plan.IsPublished || dates.Count == 0)
            return dates.FirstOrDefault();
        if (dates is not [var date])
            return null;

        // In a sentence, a date may also say when the file was made.
        var isLabelled = _titles.Any(title =>
            Table.Bare(title.Replace(date, "")) is var rest
            && (rest is "" or Roles.Date || Vocabulary.MeaningsOf(rest).Contains(Roles.Date))
        );
        if (!isLabelled)
            _intake.Warn(new DateTakenFromTitle(date));
        return date;
    }

    [GeneratedRegex(@"(?<!\p{L})(UTC|GMT)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex UtcInName();
}

using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Reads the interval of a row, from whichever columns the file has for that.</summary>
internal sealed class RowTime(Sheet sheet)
{
    private readonly Cell _start = sheet["start"].IsGiven ? sheet["start"] : sheet[Roles.Time];
    private readonly Cell _end = sheet["end"];
    private readonly Cell _interval = sheet[Roles.Interval];
    private readonly Cell _number = sheet[Roles.Quarter].IsGiven ? sheet[Roles.Quarter] : sheet[Roles.Hour];
    private readonly Cell _date = sheet[Roles.Date];
    private readonly Cell _endDate = sheet[Roles.EndDate];
    private readonly Cell _resolution = sheet[Roles.Resolution];
    private readonly Cell _zone = sheet[Roles.TimeZone];

    private readonly TimeReader _times = sheet.Times;

    private (int Row, MomentInterval Time) _last = (-1, default);
    private (string Text, Resolution Value)? _lastResolution;

    /// <summary>Tells whether the length of a row follows only from the rows around it.</summary>
    public bool NeedsSurvey =>
        _start.IsGiven != _end.IsGiven && !_resolution.IsGiven && !_interval.IsGiven && !_number.IsGiven;

    /// <summary>Tells whether the current row says nothing about its time.</summary>
    public bool IsEmpty => _start.IsEmpty && _end.IsEmpty && _interval.IsEmpty && _number.IsEmpty;

    /// <summary>Tells whether the one time of each row may be its start or its end, for all that its heading says.</summary>
    public bool IsVague => _start is { IsGiven: true, Column: Roles.Time };

    public Cell Number => _number;

    /// <summary>The zone of the row's times of day.</summary>
    public ClockZone Zone => ZoneOf(_number);

    public MomentInterval Read()
    {
        // Two ISO times are by far the most common, and need none of the other columns.
        if (!_zone.IsGiven && _start.Span is var start && _end.Span is var end && HasIsoDate(start) && HasIsoDate(end))
        {
            var first = Whole(_times.Read(start, isEnd: false, _start.Column, _start.Zone), _start);
            var hasOffset = _times.LastHadOffset;
            return Checked(first, hasOffset, Whole(_times.Read(end, isEnd: true, _end.Column, _end.Zone), _end));
        }

        if (_last.Row != sheet.Row)
            _last = (sheet.Row, ReadAfresh());
        return _last.Time;
    }

    /// <summary>Reads the one time of a row that has no length.</summary>
    public Moment ReadAnchor() =>
        _start.IsGiven
            ? MomentOf(_start.TimeText(), _start, isEnd: false)
            : MomentOf(_end.TimeText(), _end, isEnd: true);

    /// <summary>Reads the date that the row's times of day belong to.</summary>
    public LocalDate ReadDate(Cell time)
    {
        if (_date is { IsGiven: true, IsEmpty: true } && sheet.Body is { CarriesDates: true, Date: not null })
            sheet.WarnOnce(new DateCarriedDown(), _date.Column);
        else if (_date.IsGiven)
            return _date.Date();

        return sheet.Body.Date is { } text
            ? _times.ReadDate(text, time.Column)
            : throw time.Fault(new TimeWithoutDate(Excerpt.From(time.Span)));
    }

    private MomentInterval ReadAfresh()
    {
        if (_start.IsGiven && _end.IsGiven)
            return Between(_start.TimeText(), _start, _end.TimeText(), _end);
        if (_interval.IsGiven)
            return TimeSpelling.SplitInterval(_interval.Filled.ToString()) is var (start, end)
                ? Between(start, _interval, end, _interval)
                : throw _interval.Unreadable(ExpectedValue.Interval);
        if (_number.IsGiven)
            return sheet.Reading.Numbering.IntervalOf(sheet);

        var anchor = ReadAnchor();
        var resolution = _resolution.IsGiven
            ? GivenResolution()
            : sheet.Reading.Steps.ResolutionAt(sheet, anchor, isEnd: !_start.IsGiven);
        return _start.IsGiven
            ? anchor.Lasting(resolution.After(anchor.Earlier, 1) - anchor.Earlier)
            : new(anchor.Lasting(resolution.After(anchor.Earlier, -1) - anchor.Earlier).End, anchor);
    }

    private Resolution GivenResolution()
    {
        if (_lastResolution is not var (text, _) || !_resolution.Span.SequenceEqual(text))
            _lastResolution = (_resolution.Span.ToString(), Resolution.Parse(_resolution.Code(), _resolution.Column));
        return _lastResolution.Value.Value;
    }

    private MomentInterval Between(ReadOnlySpan<char> start, Cell startCell, ReadOnlySpan<char> end, Cell endCell)
    {
        var first = MomentOf(start, startCell, isEnd: false);
        var hasOffset = _times.LastHadOffset;
        if (!IsClock(end))
            return Checked(first, hasOffset, MomentOf(end, endCell, isEnd: true));
        if (ClockChangeAfter(first, end) is { } change)
            return new(first, change);
        if (!_endDate.IsEmpty)
            return Checked(first, hasOffset, At(_endDate.Date(), end, endCell, isEnd: true));

        var date = IsClock(start) ? ReadDate(startCell) : _times.DateIn(start.ToString(), startCell.Column);
        return Checked(first, hasOffset, EndOn(date, end, endCell));
    }

    /// <summary>Warns of two times that can be read, but are hardly meant so. The end must be the time that was read last.</summary>
    private MomentInterval Checked(Moment start, bool startHasOffset, Moment end)
    {
        if (startHasOffset != _times.LastHadOffset && sheet.Plan.Zone.Origin == ZoneOrigin.Default)
            sheet.WarnOnce(new OffsetOnOneEnd(), "end");
        if (
            start.Earlier % MarketTime.QuarterSeconds == 0
            && MarketTime.QuarterSeconds - end.Earlier % MarketTime.QuarterSeconds is (1 or 60) and var leftOut
        )
            sheet.WarnOnce(new EndLooksInclusive(leftOut), "end");
        return new(start, end);
    }

    /// <summary>A row's zone is that of its start. So the last row before a clock change may end at the time that the clocks are set to.</summary>
    private Moment? ClockChangeAfter(Moment start, ReadOnlySpan<char> end)
    {
        if (
            _zone.IsEmpty
            || ClockZone.Find(_zone.Span.ToString()) is not { Zone: var zone }
            || zone.GetZoneInterval(Instant.FromUnixTimeSeconds(start.Earlier)) is not { HasEnd: true } season
        )
            return null;

        var change = season.End.ToUnixTimeSeconds();
        return
            change - start.Earlier <= MarketTime.HourSeconds
            && end.StartsWith(season.End.InZone(zone).ToString("HH:mm", null))
            ? new(change, change)
            : null;
    }

    private Moment MomentOf(ReadOnlySpan<char> text, Cell cell, bool isEnd)
    {
        if (IsClock(text))
            return isEnd ? EndOn(ReadDate(cell), text, cell) : At(ReadDate(cell), text, cell, isEnd);

        // Many files name the zone of a row in a column of its own, such as CEST. It counts as if it followed the time.
        var moment =
            _zone.IsEmpty || !TimeSpelling.Match($"{text} {_zone.Span}").Success
                ? _times.Read(text, isEnd, cell.Column, ZoneOf(cell))
                : _times.Read($"{text} {_zone.Span}", isEnd, cell.Column);
        return Whole(moment, cell);
    }

    /// <summary>An end at 00:00 is the midnight that follows the date.</summary>
    private Moment EndOn(LocalDate date, ReadOnlySpan<char> clock, Cell cell)
    {
        var isMidnight = TimeSpelling.IsMidnight(clock.ToString());
        return At(isMidnight && date < LocalDate.MaxIsoValue ? date.PlusDays(1) : date, clock, cell, isEnd: true);
    }

    private Moment At(LocalDate date, ReadOnlySpan<char> clock, Cell cell, bool isEnd) =>
        MomentOf($"{date.Iso()} {clock}", cell, isEnd);

    private ClockZone ZoneOf(Cell cell) =>
        _zone.IsEmpty
            ? cell.Zone ?? _times.Zone
            : ClockZone.Find(_zone.Span.ToString()) ?? throw _zone.Unreadable(ExpectedValue.Zone);

    private static Moment Whole(Moment moment, Cell cell) =>
        moment.Nanoseconds == 0 ? moment : throw cell.Unreadable(ExpectedValue.WholeSecond);

    private static bool HasIsoDate(ReadOnlySpan<char> text) => text is [_, _, _, _, '-', _, _, '-', ..];

    private static bool IsClock(ReadOnlySpan<char> text) =>
        !HasIsoDate(text) && text.Length < 24 && TimeSpelling.IsClock(text.ToString());
}

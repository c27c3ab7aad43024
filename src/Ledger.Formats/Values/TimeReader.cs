using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

public enum DateOrder
{
    /// <summary>The day comes before the month.</summary>
    Dmy,

    /// <summary>The month comes before the day.</summary>
    Mdy,
}

/// <summary>
/// Reads the dates and times of one file. <c>03/04/2025</c> is read in the order that the user names or the file's other
/// dates show, and is refused rather than guessed.
/// </summary>
/// <param name="sample">The file's cells from its start, asked for only when a date is ambiguous.</param>
public sealed class TimeReader(DateOrder? given, Func<IEnumerable<SampleCell>> sample)
{
    private const int DaySeconds = 86_400;

    private static readonly LocalDate Epoch = new(1970, 1, 1);

    private readonly LocalClock _clock = new();
    private readonly bool _isOrderGiven = given is not null;
    private DateOrder? _order = given;
    private bool _hasSampled;
    private bool _hasLooseLabels;
    private KnownDate _lastDate = new("", 0);

    /// <summary>The zone of times that have no offset, and none from their column.</summary>
    public ClockZone Zone { get; init; } = ClockZone.Market;

    /// <summary>Tells whether <c>CET</c> in summer means the time that the clocks show, and not UTC+1.</summary>
    public bool TakesLabelsAsLocal { get; init; }

    public Action<Message> Warn { get; init; } = _ => { };

    /// <summary>The zone of the last time that had no offset, if there was one.</summary>
    public ClockZone? ZoneUsed { get; private set; }

    /// <summary>Tells whether the time that was read last had an offset of its own.</summary>
    public bool LastHadOffset { get; private set; }

    /// <summary>The order of day and month, if a date needed it.</summary>
    public DateOrder? OrderUsed { get; private set; }

    /// <summary>Makes a reader for XML, whose times are UTC.</summary>
    public static TimeReader ForXml() => new(DateOrder.Dmy, () => []) { Zone = ClockZone.Utc };

    /// <param name="isEnd">An interval may end at 02:00 on the day when that hour is skipped.</param>
    /// <param name="zone">The zone that the column's heading names.</param>
    public Moment Read(ReadOnlySpan<char> text, bool isEnd, string? column, ClockZone? zone = null)
    {
        // The fast path reads the date of the cell before, then HH:mm or HH:mm:ss, then Z or nothing.
        if (text.Length >= 16 && text[..10].SequenceEqual(_lastDate.Text) && text[10] is 'T' or ' ')
        {
            var clock = text[^1] == 'Z' ? text[11..^1] : text[11..];
            var (hour, minute, second) = clock switch
            {
                [_, _, ':', _, _] => (TwoDigits(clock), TwoDigits(clock[3..]), 0),
                [_, _, ':', _, _, ':', _, _] => (TwoDigits(clock), TwoDigits(clock[3..]), TwoDigits(clock[6..])),
                _ => (99, 0, 0),
            };
            if (hour < 24 && minute < 60 && second < 60)
            {
                var seconds = _lastDate.Seconds + hour * 3600 + minute * 60 + second;
                LastHadOffset = text[^1] == 'Z';
                return LastHadOffset
                    ? new(seconds, seconds)
                    : _clock.Place(seconds, ZoneUsed = zone ?? Zone, isEnd, column);
            }
        }

        return ReadAny(text.ToString(), isEnd, column, zone ?? Zone);
    }

    /// <summary>Reads a market date. Spreadsheets add a time of midnight, which is accepted.</summary>
    public LocalDate ReadDate(ReadOnlySpan<char> text, string? column)
    {
        var match = TimeSpelling.Match(text.ToString());
        return match.Success && SecondOfDay(match) == 0
            ? DateOf(match, column)
            : throw new FaultException(new UnreadableValue(Excerpt.From(text), ExpectedValue.Date), column);
    }

    /// <summary>Gives the date that a time is written with.</summary>
    public LocalDate DateIn(string time, string? column) =>
        TimeSpelling.Match(time) is { Success: true } match
            ? DateOf(match, column)
            : throw new FaultException(new UnreadableValue(Excerpt.From(time), ExpectedValue.Time), column);

    private Moment ReadAny(string text, bool isEnd, string? column, ClockZone zone)
    {
        var match = TimeSpelling.Match(text);
        if (!match.Success || SecondOfDay(match) is not { } second)
            throw new FaultException(new UnreadableValue(Excerpt.From(text), ExpectedValue.Time), column);

        var (date, supported) = (DateOf(match, column), DayRange.Supported);
        if (date < supported.First.PlusDays(-1) || date > supported.Last.PlusDays(1))
            throw Unsupported();

        var midnight = Period.DaysBetween(Epoch, date) * (long)DaySeconds;
        var moment = Place(match, midnight + second, isEnd, column, zone);

        // On the first and the last days it depends on the time of day, so the fast path must not know them.
        if (date > supported.First && date < supported.Last)
            _lastDate = new(date.Iso(), midnight);
        else if (!supported.Contains(MarketTime.DayOf(Instant.FromUnixTimeSeconds(moment.Earlier - (isEnd ? 1 : 0)))))
            throw Unsupported();

        return moment with
        {
            Nanoseconds = int.Parse(match.Groups["fraction"].Value.PadRight(9, '0')),
        };

        FaultException Unsupported() => new(new UnsupportedDate(Excerpt.From(text), supported), column);
    }

    private Moment Place(Match match, long localSeconds, bool isEnd, string? column, ClockZone zone)
    {
        LastHadOffset = match.Groups["zone"].Length > 0;
        if (ZoneLabel.Of(match.Groups["zone"].Value) is not { } label)
            return InPass(match, _clock.Place(localSeconds, ZoneUsed = zone, isEnd, column), column);

        var unix = localSeconds - label.OffsetSeconds;
        if (label.Region is not { } region)
            return new(unix, unix);

        var isOutOfSeason =
            !LocalClock.HasOffset(region, unix, label.OffsetSeconds)
            && !(isEnd && LocalClock.HasOffset(region, unix - 1, label.OffsetSeconds));
        if (isOutOfSeason && !_hasLooseLabels)
        {
            _hasLooseLabels = true;
            if (!TakesLabelsAsLocal)
                Warn(new ZoneOutOfSeason(Excerpt.From(match.Value), Instant.FromUnixTimeSeconds(unix)));
        }

        // A file that writes CET in summer writes it in both passes of the repeated hour too.
        return TakesLabelsAsLocal && (isOutOfSeason || (_hasLooseLabels && !label.IsSummer))
            ? _clock.Place(localSeconds, ZoneUsed = region, isEnd, column)
            : new(unix, unix);
    }

    private static Moment InPass(Match match, Moment moment, string? column) =>
        match.Groups["pass"].Value switch
        {
            "" => moment,
            _ when !moment.IsAmbiguous => throw new FaultException(
                new UnreadableValue(Excerpt.From(match.Value), ExpectedValue.RepeatedHour),
                column
            ),
            "A" or "a" => new(moment.Earlier, moment.Earlier),
            _ => new(moment.Later, moment.Later),
        };

    private LocalDate DateOf(Match match, string? column)
    {
        int Number(string group) => int.Parse(match.Groups[group].ValueSpan);

        var year = Number("year") + (match.Groups["year"].Length == 2 ? 2000 : 0);
        var (month, day) =
            match.Groups["name"].Success ? (TimeSpelling.MonthNamed(match.Groups["name"].Value), Number("day"))
            : match.Groups["month"].Success ? (Number("month"), Number("day"))
            : OrderOf(match, column) == DateOrder.Dmy ? (Number("two"), Number("one"))
            : (Number("one"), Number("two"));
        return year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= CalendarSystem.Iso.GetDaysInMonth(year, month)
            ? new(year, month, day)
            : throw new FaultException(
                new UnreadableValue(Excerpt.From(match.Value), ExpectedValue.CalendarDate),
                column
            );
    }

    private DateOrder OrderOf(Match match, string? column)
    {
        // With points, the day always comes first.
        if (match.Groups["mark"].Value == ".")
            return DateOrder.Dmy;

        // In 25-06-02 even the year may come first, so no other date can settle it.
        if (match.Groups["year"].Length == 2 && match.Groups["mark"].Value == "-" && !_isOrderGiven)
            throw new FaultException(new AmbiguousDate(Excerpt.From(match.Value)), column);
        if (int.Parse(match.Groups["one"].ValueSpan) == int.Parse(match.Groups["two"].ValueSpan))
            return DateOrder.Dmy;

        _order ??= Shown(match)
            ?? (_hasSampled ? null : sample().Select(ShownIn).FirstOrDefault(order => order is not null));
        _hasSampled = true;
        return (OrderUsed = _order) ?? throw new FaultException(new AmbiguousDate(Excerpt.From(match.Value)), column);

        static DateOrder? ShownIn(SampleCell cell) =>
            cell.Text.AsSpan().ContainsAny('/', '-')
                ? TimeSpelling
                    .DatesIn(cell.Text)
                    .Select(date => Shown(TimeSpelling.Match(date)))
                    .FirstOrDefault(order => order is not null)
                : null;
    }

    private static DateOrder? Shown(Match match) =>
        !match.Groups["one"].Success || match.Groups["mark"].Value == "." ? null
        : int.Parse(match.Groups["one"].ValueSpan) > 12 ? DateOrder.Dmy
        : int.Parse(match.Groups["two"].ValueSpan) > 12 ? DateOrder.Mdy
        : null;

    private static int? SecondOfDay(Match match)
    {
        int Number(string group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan) : 0;
        var (hour, minute, second) = (Number("hour"), Number("minute"), Number("second"));
        if (match.Groups["half"].Success)
            hour = hour is < 1 or > 12 ? 99 : hour % 12 + (match.Groups["half"].Value is "p" or "P" ? 12 : 0);
        var total = hour * 3600 + minute * 60 + second;
        return minute < 60 && second < 60 && total <= DaySeconds ? total : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TwoDigits(ReadOnlySpan<char> text) =>
        char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[1]) ? (text[0] - '0') * 10 + (text[1] - '0') : 99;

    /// <summary>Remembers a date's ISO spelling, and its midnight in seconds since 1970.</summary>
    private readonly record struct KnownDate(string Text, long Seconds);
}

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
/// Reads the dates and times of one file. A time without an offset is market time. <c>03/04/2025</c> is read in the
/// order that the user names or the file's other dates show, and is refused rather than guessed.
/// </summary>
/// <param name="sample">The file's cells from its start, asked for only when a date is ambiguous.</param>
public sealed partial class TimeReader(DateOrder? given, Func<IEnumerable<string>> sample)
{
    private const int DaySeconds = 86_400;
    private static readonly LocalDate Epoch = new(1970, 1, 1);
    private static readonly string[] Months =
    [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];

    private DateOrder? _order = given;
    private bool _hasSampled;
    private int? _hoursAhead = 0;
    private KnownDate _lastDate = new("", 0);
    private KnownOffset _lastOffset;

    /// <summary>
    /// Makes a reader for a published file, whose dates have the day first and whose heading names the zone.
    /// </summary>
    /// <param name="hoursAhead">How far the zone is ahead of market time. It is null for UTC.</param>
    public static TimeReader Published(int? hoursAhead) => new(DateOrder.Dmy, () => []) { _hoursAhead = hoursAhead };

    /// <param name="isEnd">An interval may end at 02:00 on the day when that hour is skipped.</param>
    public Moment Read(ReadOnlySpan<char> text, bool isEnd, string? column)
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
                return text[^1] == 'Z' ? new(seconds, seconds) : InMarketTime(seconds, isEnd, column);
            }
        }
        return ReadAny(text.ToString(), isEnd, column);
    }

    /// <summary>Reads a market date. Spreadsheets add a time of midnight, which is accepted.</summary>
    public LocalDate ReadDate(ReadOnlySpan<char> text, string? column)
    {
        var match = Spelling().Match(text.ToString());
        return match.Success && SecondOfDay(match) == 0
            ? DateOf(match, column)
            : throw new FaultException(new UnreadableValue(Excerpt.From(text), ExpectedValue.Date), column);
    }

    private Moment ReadAny(string text, bool isEnd, string? column)
    {
        var match = Spelling().Match(text);
        if (!match.Success || SecondOfDay(match) is not { } second)
            throw new FaultException(new UnreadableValue(Excerpt.From(text), ExpectedValue.Time), column);
        var date = DateOf(match, column);
        if (
            !DayRange.Supported.Contains(date)
            || !DayRange.Supported.Contains(date.PlusDays(-1))
            || !DayRange.Supported.Contains(date.PlusDays(1))
        )
            throw new FaultException(new UnsupportedDate(Excerpt.From(text), DayRange.Supported), column);

        _lastDate = new(date.Iso(), Period.DaysBetween(Epoch, date) * (long)DaySeconds);
        var seconds = _lastDate.Seconds + second;
        var moment = OffsetOf(match) is { } offset
            ? new(seconds - offset, seconds - offset)
            : InMarketTime(seconds, isEnd, column);
        return moment with { Nanoseconds = int.Parse(match.Groups["fraction"].Value.PadRight(9, '0')) };
    }

    private Moment InMarketTime(long localSeconds, bool isEnd, string? column)
    {
        if (_hoursAhead is not { } ahead)
            return new(localSeconds, localSeconds);
        // Europe's zones change their clocks at the same instant.
        localSeconds -= ahead * MarketTime.HourSeconds;
        var unix = localSeconds - _lastOffset.Offset;
        if (unix >= _lastOffset.From && unix < _lastOffset.To)
            return new(unix, unix);

        var local = Instant.FromUnixTimeSeconds(localSeconds).InUtc().LocalDateTime;
        var mapping = MarketTime.Zone.MapLocal(local);
        var (early, late) = (mapping.EarlyInterval, mapping.LateInterval);
        if (mapping.Count == 1)
            _lastOffset = new(
                early.Start.ToUnixTimeSeconds() + DaySeconds,
                early.HasEnd ? early.End.ToUnixTimeSeconds() - DaySeconds : long.MaxValue,
                early.WallOffset.Seconds
            );
        if (mapping.Count > 0)
            return new(localSeconds - early.WallOffset.Seconds, localSeconds - late.WallOffset.Seconds);
        return isEnd && local == early.IsoLocalEnd
            ? new(early.End.ToUnixTimeSeconds(), early.End.ToUnixTimeSeconds())
            : throw new FaultException(new SkippedTime(local.Date, local.Hour, local.Minute), column);
    }

    private LocalDate DateOf(Match match, string? column)
    {
        int Number(string group) => int.Parse(match.Groups[group].ValueSpan);
        var (year, month, day) =
            match.Groups["name"].Success
                ? (
                    Number("year"),
                    1
                        + Array.FindIndex(Months, name =>
                            name.StartsWith(match.Groups["name"].Value, StringComparison.OrdinalIgnoreCase)
                        ),
                    Number("day")
                )
            : match.Groups["month"].Success ? (Number("year"), Number("month"), Number("day"))
            : OrderOf(match, column) == DateOrder.Dmy ? (Number("year"), Number("two"), Number("one"))
            : (Number("year"), Number("one"), Number("two"));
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
        if (
            match.Groups["mark"].Value == "."
            || int.Parse(match.Groups["one"].ValueSpan) == int.Parse(match.Groups["two"].ValueSpan)
        )
            return DateOrder.Dmy;
        _order ??= Shown(match)
            ?? (
                _hasSampled
                    ? null
                    : sample().Select(cell => Shown(Spelling().Match(cell))).FirstOrDefault(order => order is not null)
            );
        _hasSampled = true;
        return _order ?? throw new FaultException(new AmbiguousDate(Excerpt.From(match.Value)), column);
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

    private static int? OffsetOf(Match match) =>
        match.Groups["zone"].Value.ToUpperInvariant() switch
        {
            "" => null,
            "Z" or "UTC" or "GMT" or "WET" => 0,
            "CET" or "WEST" => 3600,
            "CEST" or "EET" => 7200,
            "EEST" => 10_800,
            var offset => (offset[0] == '-' ? -1 : 1)
                * (int.Parse(offset[1..3]) * 3600 + (offset.Length > 3 ? int.Parse(offset[^2..]) * 60 : 0)),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TwoDigits(ReadOnlySpan<char> text) =>
        char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[1]) ? (text[0] - '0') * 10 + (text[1] - '0') : 99;

    [GeneratedRegex(
        """
            ^( (?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})
             | (?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})
             | (?<one>[0-9]{1,2})(?<mark>[-/.])\ ?(?<two>[0-9]{1,2})\k<mark>\ ?(?<year>[0-9]{4})
             | (?<day>[0-9]{1,2})\.?[-\ ](?<name>[a-z]{3,9})\.?[-\ ](?<year>[0-9]{4})
             | (?<name>[a-z]{3,9})\.?\ (?<day>[0-9]{1,2}),?\ (?<year>[0-9]{4}) )
            ( (T|,?\s+) (?<hour>[0-9]{1,2})[:.](?<minute>[0-9]{2}) ([:.](?<second>[0-9]{2})([.,](?<fraction>[0-9]{1,9}))?)?
              (\s?(?<half>[ap])m)?
              (\s?\(?(?<zone>Z|UTC|GMT|[CEW]ES?T|[+-](0[0-9]|1[0-4])(:?[0-5][0-9])?)\)?)? )?$
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.ExplicitCapture
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex Spelling();

    /// <summary>Remembers a date's ISO spelling, and its midnight in seconds since 1970.</summary>
    private readonly record struct KnownDate(string Text, long Seconds);

    /// <summary>Remembers a span of time, in seconds since 1970, in which market time has one offset.</summary>
    private readonly record struct KnownOffset(long From, long To, int Offset);
}

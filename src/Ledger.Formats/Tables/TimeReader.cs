using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,
}

/// <summary>A time as a file gives it, in seconds since 1970. Market time in the repeated autumn hour is two instants.</summary>
public readonly record struct Moment(long Earlier, long Later, int Nanoseconds = 0)
{
    public bool IsAmbiguous => Earlier != Later;

    public long Certain(string? column) => IsAmbiguous ? throw Ambiguity(column) : Earlier;

    public FaultException Ambiguity(string? column) =>
        new(
            $"the time falls in the hour that is repeated when the clocks go back, and may be {Instant.FromUnixTimeSeconds(Earlier).Local()} or {Instant.FromUnixTimeSeconds(Later).Local()}. Add its offset, +02:00 or +01:00",
            column
        );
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
    private (string Text, long Seconds) _lastDate = ("", 0);
    private (long From, long To, int Offset) _lastOffset;

    /// <summary>A reader for a published file, whose dates have the day first and whose heading names the zone.</summary>
    /// <param name="hoursAhead">Of market time. None for UTC.</param>
    public static TimeReader Published(int? hoursAhead) => new(DateOrder.Dmy, () => []) { _hoursAhead = hoursAhead };

    /// <param name="isEnd">An interval may end at 02:00 on the day when that hour is skipped.</param>
    public Moment Read(ReadOnlySpan<char> text, bool isEnd, string? column)
    {
        // The fast path: the date of the cell before, then HH:mm or HH:mm:ss, then Z or nothing.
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

    /// <summary>A market date. Spreadsheets add a time of midnight, which is accepted.</summary>
    public LocalDate ReadDate(ReadOnlySpan<char> text, string? column)
    {
        var match = Spelling().Match(text.ToString());
        return match.Success && SecondOfDay(match) == 0
            ? DateOf(match, column)
            : throw new FaultException($"{Remarks.Quote(text)} is not a date such as 2025-10-26", column);
    }

    private Moment ReadAny(string text, bool isEnd, string? column)
    {
        var match = Spelling().Match(text);
        if (!match.Success || SecondOfDay(match) is not { } second)
            throw new FaultException(
                $"{Remarks.Quote(text)} is not a time such as 2025-10-26T01:00:00Z or 2025-10-26 14:15",
                column
            );
        var date = DateOf(match, column);
        if (
            !DayRange.Supported.Contains(date)
            || !DayRange.Supported.Contains(date.PlusDays(-1))
            || !DayRange.Supported.Contains(date.PlusDays(1))
        )
            throw new FaultException($"{Remarks.Quote(text)} lies outside {DayRange.Supported}", column);

        _lastDate = (date.Iso(), Period.DaysBetween(Epoch, date) * (long)DaySeconds);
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
            _lastOffset = (
                early.Start.ToUnixTimeSeconds() + DaySeconds,
                early.HasEnd ? early.End.ToUnixTimeSeconds() - DaySeconds : long.MaxValue,
                early.WallOffset.Seconds
            );
        if (mapping.Count > 0)
            return new(localSeconds - early.WallOffset.Seconds, localSeconds - late.WallOffset.Seconds);
        return isEnd && local == early.IsoLocalEnd
            ? new(early.End.ToUnixTimeSeconds(), early.End.ToUnixTimeSeconds())
            : throw new FaultException(
                $"{local.Date.Iso()} {local.Hour:00}:{local.Minute:00} does not exist in market time: the clocks go forward then",
                column
            );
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
            : throw new FaultException($"{Remarks.Quote(match.Value)} is not a date of the calendar", column);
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
        return _order
            ?? throw new FaultException(
                $"in {Remarks.Quote(match.Value)} the day may come first, or the month. Say which with --dates dmy or --dates mdy",
                column
            );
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
}

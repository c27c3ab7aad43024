using System.Text.RegularExpressions;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>
/// Places the hours or quarter-hours that a file numbers. When the clocks change, some senders count the periods as they
/// pass, and others keep to the clock. The highest number of that day tells which.
/// </summary>
internal sealed partial class PeriodNumbering
{
    private const int DaySeconds = 86_400;

    private readonly Dictionary<LocalDate, int> _highest = [];
    private readonly HashSet<LocalDate> _hasPasses = [];
    private bool _hasZero;
    private int _highestOfFile;

    public PeriodNumbering(TableReading reading) => reading.ReadAhead(Add);

    /// <summary>Tells whether a text is a period's number, such as <c>17</c>, <c>Q17</c> or <c>3A</c>.</summary>
    public static bool IsNumber(string text) => Number().IsMatch(text);

    /// <summary>Tells whether a number's own letters say that it counts quarter-hours or hours.</summary>
    public static string? RoleOf(string text) =>
        Number().Match(text).Groups is var groups && groups["quarter"].Success ? Roles.Quarter
        : groups["hour"].Success ? Roles.Hour
        : null;

    /// <exception cref="FaultException">The day has no such period, or the file does not show how it counts.</exception>
    public MomentInterval IntervalOf(Sheet sheet)
    {
        var (cell, zone) = (sheet.Time.Number, sheet.Time.Zone);
        var seconds = cell.Column == Roles.Quarter ? MarketTime.QuarterSeconds : MarketTime.HourSeconds;
        var (date, (number, pass)) = (sheet.Time.ReadDate(cell), NumberIn(cell));
        var index = number - FirstNumber(cell, seconds);

        // Reading midnight as a time also checks the date, and notes that the zone was used.
        var start = sheet.Times.Read(date.Iso(), isEnd: false, cell.Column, zone).Earlier;
        var count = (int)((zone.Zone.AtStartOfDay(date.PlusDays(1)).ToInstant().ToUnixTimeSeconds() - start) / seconds);
        var (usualCount, given) = (
            DaySeconds / seconds,
            _highest.GetValueOrDefault(date) + 1 - FirstNumber(cell, seconds)
        );
        var keepsToClock = pass != "" || (count != usualCount && (given == usualCount || _hasPasses.Contains(date)));
        if (index < 0 || index >= (keepsToClock ? usualCount : count))
            throw cell.Fault(new NoSuchPeriod(number, date, count));

        if (keepsToClock)
        {
            var clock = LocalTime.FromSecondsSinceMidnight(index * seconds);
            return sheet
                .Times.Read($"{date.Iso()} {clock.Hour:00}{pass}:{clock.Minute:00}", isEnd: false, cell.Column, zone)
                .Lasting(seconds);
        }

        if (count != usualCount && given != count)
            sheet.WarnOnce(new NumberingAssumed(date, count), cell.Column);
        return new Moment(start + (long)index * seconds, start + (long)index * seconds).Lasting(seconds);
    }

    private static (int Number, string Pass) NumberIn(Cell cell) =>
        Number().Match(cell.Filled.ToString()) is { Success: true } match
            ? (int.Parse(match.Groups["number"].ValueSpan), match.Groups["pass"].Value)
            : throw cell.Unreadable(ExpectedValue.PeriodNumber);

    // Quarter-hours are counted from 1 nearly everywhere. Hours are counted from 0 as often as from 1.
    private int FirstNumber(Cell cell, int seconds) =>
        _hasZero ? 0
        : seconds == MarketTime.QuarterSeconds || _highestOfFile >= DaySeconds / seconds ? 1
        : throw cell.Fault(new FirstHourUnknown());

    private void Add(Sheet sheet)
    {
        var (date, (number, pass)) = (sheet.Time.ReadDate(sheet.Time.Number), NumberIn(sheet.Time.Number));
        _hasZero |= number == 0;
        _highestOfFile = Math.Max(_highestOfFile, number);
        if (sheet.Quantities.Count > 0 && sheet.Quantities.All(cell => cell.IsEmpty))
            return;

        _highest[date] = Math.Max(_highest.GetValueOrDefault(date), number);
        if (pass != "")
            _hasPasses.Add(date);
    }

    [GeneratedRegex(
        @"^((?<quarter>qh?|vs|isp|ptu|quarter)|(?<hour>h|hour|stunde|heure))?[ _]?(?<number>[0-9]{1,3})(?<pass>[AB])?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Number();
}

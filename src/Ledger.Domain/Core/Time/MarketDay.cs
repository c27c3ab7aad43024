namespace Ledger.Domain.Core.Time;

/// <summary>A settlement day of 92, 96 or 100 quarter-hours. Inside it, time is seconds since its start.</summary>
public sealed record MarketDay
{
    public MarketDay(LocalDate date)
    {
        Date = date;
        StartUnix = MarketTime.Zone.AtStartOfDay(date).ToInstant().ToUnixTimeSeconds();
        Seconds = (int)(MarketTime.Zone.AtStartOfDay(date.PlusDays(1)).ToInstant().ToUnixTimeSeconds() - StartUnix);
    }

    public LocalDate Date { get; }

    /// <summary>A recorded day keeps its own start, whatever later time zone data says.</summary>
    public long StartUnix { get; init; }

    public int Seconds { get; }

    public long EndUnix => StartUnix + Seconds;

    public DayInterval Whole => new(0, Seconds);

    public IEnumerable<DayInterval> Quarters => Periods(MarketTime.QuarterSeconds);

    public static MarketDay Containing(Instant instant) => new(MarketTime.DayOf(instant));

    /// <summary>Gives consecutive periods of a length that divides an hour, from midnight.</summary>
    public IEnumerable<DayInterval> Periods(int seconds) =>
        Enumerable.Range(0, Seconds / seconds).Select(index => new DayInterval(index * seconds, (index + 1) * seconds));

    /// <summary>Gives the day's quarter-hours that <paramref name="interval"/> touches.</summary>
    public IEnumerable<DayInterval> QuartersOf(DayInterval interval)
    {
        var within = interval.Within(Whole);
        for (
            var start = within.Start / MarketTime.QuarterSeconds * MarketTime.QuarterSeconds;
            !within.IsEmpty && start < within.End;
            start += MarketTime.QuarterSeconds
        )
            yield return new(start, start + MarketTime.QuarterSeconds);
    }

    public Instant At(int second) => Instant.FromUnixTimeSeconds(StartUnix + second);

    /// <summary>
    /// Gives the seconds from the day's start to <paramref name="instant"/>, which may lie outside the day.
    /// </summary>
    public int SecondOf(Instant instant) => (int)(instant.ToUnixTimeSeconds() - StartUnix);

    public Interval At(DayInterval interval) => new(At(interval.Start), At(interval.End));

    /// <summary>Gives the part of <paramref name="interval"/> that lies in this day, which may be empty.</summary>
    public DayInterval Clip(Interval interval) => new(Clip(interval.Start), Clip(interval.End));

    /// <summary>Tells how many quarter-hours lie between 1970-01-01T00:00Z and <paramref name="quarter"/>.</summary>
    public long QuarterNumber(DayInterval quarter) => (StartUnix + quarter.Start) / MarketTime.QuarterSeconds;

    public override string ToString() => Date.Iso();

    private int Clip(Instant instant) => (int)Math.Clamp(instant.ToUnixTimeSeconds() - StartUnix, 0, Seconds);
}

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

    /// <summary>A recorded day keeps its own, whatever later time zone data says.</summary>
    public long StartUnix { get; init; }

    public int Seconds { get; }

    public long EndUnix => StartUnix + Seconds;

    public DayInterval Whole => new(0, Seconds);

    public IEnumerable<DayInterval> Quarters => Periods(MarketTime.QuarterSeconds);

    public static MarketDay Containing(Instant instant) => new(MarketTime.DayOf(instant));

    /// <summary>Consecutive periods of a length that divides an hour, from midnight.</summary>
    public IEnumerable<DayInterval> Periods(int seconds) =>
        Enumerable.Range(0, Seconds / seconds).Select(index => new DayInterval(index * seconds, (index + 1) * seconds));

    /// <summary>The day's quarter-hours that <paramref name="interval"/> touches.</summary>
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

    public Interval At(DayInterval interval) => new(At(interval.Start), At(interval.End));

    /// <summary>The part of <paramref name="interval"/> that lies in this day, which may be empty.</summary>
    public DayInterval Clip(Interval interval) => new(Clip(interval.Start), Clip(interval.End));

    /// <summary>How many quarter-hours lie between 1970-01-01T00:00Z and <paramref name="quarter"/>.</summary>
    public long QuarterNumber(DayInterval quarter) => (StartUnix + quarter.Start) / MarketTime.QuarterSeconds;

    public override string ToString() => Date.Iso();

    private int Clip(Instant instant) => (int)Math.Clamp(instant.ToUnixTimeSeconds() - StartUnix, 0, Seconds);
}

/// <summary>A half-open interval of a market day, in seconds since that day's start.</summary>
public readonly record struct DayInterval(int Start, int End)
{
    public int Seconds => End - Start;

    public bool IsEmpty => End <= Start;

    public Fraction Hours => new(Seconds, MarketTime.HourSeconds);

    public bool Overlaps(DayInterval other) => !Within(other).IsEmpty;

    public DayInterval Within(DayInterval other) => new(Math.Max(Start, other.Start), Math.Min(End, other.End));

    /// <summary>This stretch in pieces, cut wherever one of <paramref name="others"/> starts or ends.</summary>
    public IEnumerable<DayInterval> CutBy(IEnumerable<DayInterval> others)
    {
        var (start, end) = this;
        int[] cuts =
        [
            start,
            .. others
                .SelectMany(other => (int[])[other.Start, other.End])
                .Where(cut => start < cut && cut < end)
                .Distinct()
                .Order(),
            end,
        ];
        return cuts.Zip(cuts.Skip(1), (from, to) => new DayInterval(from, to));
    }
}

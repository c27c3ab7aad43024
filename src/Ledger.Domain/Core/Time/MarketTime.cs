using NodaTime.Text;

namespace Ledger.Domain.Core.Time;

/// <summary>The market's clock, and how times are written.</summary>
public static class MarketTime
{
    public const int QuarterSeconds = 900;
    public const int HourSeconds = 3600;

    public static DateTimeZone Zone { get; } = DateTimeZoneProviders.Tzdb["Europe/Brussels"];

    public static LocalDate DayOf(Instant instant) => instant.InZone(Zone).Date;

    /// <summary>
    /// Writes a time for programs: <c>2025-10-26T01:00:00Z</c>, with a fraction only where there is one.
    /// </summary>
    public static string Iso(this Instant instant) => InstantPattern.ExtendedIso.Format(instant);

    public static string Iso(this LocalDate date) => LocalDatePattern.Iso.Format(date);

    /// <summary>
    /// Rounds an event's time up for showing it, so that an answer as of that time includes the event.
    /// </summary>
    public static Instant WholeSecond(this Instant instant) =>
        Instant.FromUnixTimeSeconds((instant - Duration.Epsilon).ToUnixTimeSeconds() + 1);

    public static Instant ParseInstant(string text) => InstantPattern.ExtendedIso.Parse(text).Value;

    public static LocalDate ParseDate(string text) => LocalDatePattern.Iso.Parse(text).Value;

    /// <summary>Writes it for people: <c>2025-10-26 02:00 CET</c>.</summary>
    public static string Local(this Instant instant) => $"{DayOf(instant).Iso()} {Clock(instant)} {Name(instant)}";

    /// <summary>Writes it for people: <c>2025-06-02 12:00–12:15 CEST</c>.</summary>
    public static string Local(this Interval interval)
    {
        var (start, end) = (interval.Start, interval.End);
        var day = DayOf(start);
        if (day != DayOf(end - Duration.Epsilon) || Name(start) != Name(end))
            return $"{start.Local()} – {end.Local()}";
        return $"{day.Iso()} {Clock(start)}–{(DayOf(end) == day ? Clock(end) : "24:00")} {Name(start)}";
    }

    private static string Name(Instant instant) => Zone.GetZoneInterval(instant).Name;

    private static string Clock(Instant instant)
    {
        var time = instant.InZone(Zone).TimeOfDay;
        return time.Second == 0
            ? $"{time.Hour:00}:{time.Minute:00}"
            : $"{time.Hour:00}:{time.Minute:00}:{time.Second:00}";
    }
}

using NodaTime.Text;

namespace Ledger.Domain.Core.Time;

/// <summary>Reads and writes a time of day in whole minutes, such as <c>10:30</c>.</summary>
public static class TimeOfDay
{
    private static readonly LocalTimePattern Given = LocalTimePattern.CreateWithInvariantCulture("H:mm");
    private static readonly LocalTimePattern WithSeconds = LocalTimePattern.CreateWithInvariantCulture("H:mm':00'");
    private static readonly LocalTimePattern Stored = LocalTimePattern.CreateWithInvariantCulture("HH:mm");

    /// <summary>Gives the one spelling of a time, or null if the text is no time in whole minutes.</summary>
    public static string? Canonical(string text) =>
        Given.Parse(text).TryGetValue(default, out var time) || WithSeconds.Parse(text).TryGetValue(default, out time)
            ? Stored.Format(time)
            : null;

    public static LocalTime Parse(string canonical) => Stored.Parse(canonical).Value;
}

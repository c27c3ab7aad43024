using Ledger.Formats.Values;

namespace Ledger.UseCases.Operations;

/// <summary>Reads a time, or a moment of the ledger's past, as a person writes it.</summary>
public static class Moments
{
    /// <summary>Digits are an event number. A time without an offset is market time, and a date stands for the end of that day.</summary>
    /// <exception cref="RefusedException">The text is none of these.</exception>
    public static AsOf ParseAsOf(string text)
    {
        text = text.Trim();
        if (text.All(char.IsAsciiDigit) && long.TryParse(text, out var position))
            return new AsOf.Position(position);
        var time = ParseTime(text);
        return new AsOf.Time(
            text.Contains(':') ? time : new MarketDay(MarketTime.DayOf(time).PlusDays(1)).At(0) - Duration.Epsilon
        );
    }

    /// <param name="period">Where that is one day, the time of day is enough.</param>
    /// <exception cref="RefusedException">The text is not a time.</exception>
    public static Instant ParseTime(string text, DayRange? period = null)
    {
        if (text.IndexOf(':') is 1 or 2 && period is { } day && day.First == day.Last)
            text = $"{day} {text}";
        return TypedValues.Time(text);
    }
}

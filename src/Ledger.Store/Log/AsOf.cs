using Ledger.Formats.Importing;
using Ledger.Formats.Tables;

namespace Ledger.Store.Log;

/// <summary>A moment of the ledger's past: a position, or a time.</summary>
public abstract record AsOf
{
    private AsOf() { }

    /// <summary>Digits are a position. A time without an offset is market time, and a date stands for the end of that day.</summary>
    /// <exception cref="RefusedException">The text is none of these.</exception>
    public static AsOf Parse(string text)
    {
        text = text.Trim();
        if (text.All(char.IsAsciiDigit) && long.TryParse(text, out var position))
            return new Position(position);
        var time = ParseTime(text);
        return new Time(
            text.Contains(':') ? time : new MarketDay(MarketTime.DayOf(time).PlusDays(1)).At(0) - Duration.Epsilon
        );
    }

    /// <param name="period">Where that is one day, the time of day is enough.</param>
    /// <exception cref="RefusedException">The text is not a time.</exception>
    public static Instant ParseTime(string text, DayRange? period = null)
    {
        if (text.IndexOf(':') is 1 or 2 && period is { } day && day.First == day.Last)
            text = $"{day} {text}";
        try
        {
            var moment = new TimeReader(null, () => []).Read(text, isEnd: false, null);
            return Instant.FromUnixTimeSeconds(moment.Certain(null)).PlusNanoseconds(moment.Nanoseconds);
        }
        catch (FaultException fault)
        {
            throw new RefusedException($"{fault.Message}.");
        }
    }

    public sealed record Position(long Value) : AsOf;

    public sealed record Time(Instant Value) : AsOf;
}

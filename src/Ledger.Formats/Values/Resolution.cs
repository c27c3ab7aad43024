using System.Text.RegularExpressions;
using Ledger.Formats.Faults;
using NodaTime.Text;

namespace Ledger.Formats.Values;

/// <summary>The length of a Period's steps: so many seconds, or days and months of the local calendar.</summary>
internal sealed partial record Resolution(long Seconds, int Days, int Months)
{
    /// <exception cref="FaultException">The text is no such length.</exception>
    public static Resolution Parse(string text, string column)
    {
        if (InWords().Match(text) is { Success: true } words)
            text = $"PT{words.Groups["count"]}{char.ToUpperInvariant(words.Groups["unit"].Value.FirstOrDefault('m'))}";

        if (
            text.Length < 16
            && PeriodPattern.NormalizingIso.Parse(text) is { Success: true, Value: var period }
            && !text.Contains('-')
            && !text.Contains('.')
            && period
                is {
                    Years: <= 1,
                    Months: <= 12,
                    Weeks: <= 53,
                    Days: <= 366,
                    Hours: <= 9_000,
                    Minutes: <= 600_000,
                    Seconds: <= 32_000_000,
                    Milliseconds: 0
                }
            && new Resolution(
                period.Hours * 3600 + period.Minutes * 60 + period.Seconds,
                period.Days + 7 * period.Weeks,
                period.Months + 12 * period.Years
            )
                is var resolution
            && resolution.Seconds > 0 != resolution.Days + resolution.Months > 0
        )
            return resolution;
        throw new FaultException(new UnreadableValue(Excerpt.From(text), ExpectedValue.Resolution), column);
    }

    /// <summary>
    /// Gives the time so many steps after <paramref name="startUnix"/>. Far beyond any Period, it is only a bound.
    /// </summary>
    public long After(long startUnix, int steps) =>
        Seconds > 0
            ? startUnix + steps * Seconds
            : Instant
                .FromUnixTimeSeconds(startUnix)
                .InZone(MarketTime.Zone)
                .LocalDateTime.PlusMonths(Math.Min(steps, 500) * Months)
                .PlusDays(Math.Min(steps, 500) * Days)
                .InZoneLeniently(MarketTime.Zone)
                .ToInstant()
                .ToUnixTimeSeconds();

    // People write 15, 15 min or 1 h.
    [GeneratedRegex(
        "^(?<count>[0-9]{1,4}) ?(?<unit>s|sec|seconds?|m|min|minutes?|minuten|h|hours?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex InWords();
}

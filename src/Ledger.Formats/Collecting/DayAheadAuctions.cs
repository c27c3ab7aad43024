using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Collecting;

/// <summary>
/// Keeps the coupled market's day-ahead prices where a publisher gives others beside them, and tells them apart only by
/// their resolution. It decides for each area and day of one document, once all of that document has been read.
/// </summary>
internal sealed class DayAheadAuctions(Spill spill, Remarks remarks)
{
    private const int Hour = MarketTime.HourSeconds;

    /// <summary>The coupled market has traded quarter-hours since this day, and traded hours before it.</summary>
    private static readonly LocalDate FirstQuarterHourDay = new(2025, 10, 1);

    private readonly List<LeftOut> _leftOut = [];

    /// <summary>Gets the number of prices that were passed over.</summary>
    public long PassedOver => _leftOut.Sum(part => (long)part.Prices);

    /// <summary>Gives the resolution, in seconds, under which steps of this length are collected.</summary>
    public static int ResolutionOf(long stepSeconds) =>
        stepSeconds >= Hour ? Hour
        : stepSeconds >= Hour / 2 ? Hour / 2
        : MarketTime.QuarterSeconds;

    /// <summary>Removes the fragments of other auctions, with a notice for each area.</summary>
    public void Sift(List<Fragment> fragments)
    {
        var days = fragments
            .Where(fragment => fragment.ResolutionSeconds is not null)
            .GroupBy(fragment => (fragment.Key, fragment.Day.Date));
        foreach (var day in days)
            SiftDay(day.Key.Key.Area!.Value, day.Key.Date, [.. day]);

        var removed = _leftOut.Select(part => part.Fragment).ToHashSet();
        fragments.RemoveAll(removed.Contains);
        foreach (var same in _leftOut.GroupBy(part => (part.Fragment.Key.Area!.Value, part.Cause)))
            remarks.Notice(
                same.First().Fragment.Document.Name,
                new SecondPricesPassedOver(
                    same.Key.Value,
                    same.Key.Cause,
                    same.Sum(part => (long)part.Prices),
                    new(same.Min(part => part.Fragment.Day.Date), same.Max(part => part.Fragment.Day.Date))
                )
            );
    }

    private static bool HasExaaAuction(Area area) =>
        area.Code is "AT" or "LU" or "DE" || area.Code.StartsWith("DE-", StringComparison.Ordinal);

    /// <summary>An hourly price that is repeated for each quarter-hour does not vary within its hour.</summary>
    private static bool VariesWithinAnHour(IEnumerable<PriceStep> steps) =>
        steps
            .SelectMany(
                step => new[] { step.Interval.Start / Hour, (step.Interval.End - 1) / Hour },
                (step, hour) => (Hour: hour, step.Price)
            )
            .Distinct()
            .CountBy(priced => priced.Hour)
            .Any(prices => prices.Value > 1);

    private static bool Disagree(List<PriceStep> some, List<PriceStep> others) =>
        some.Exists(one => others.Exists(other => one.Interval.Overlaps(other.Interval) && one.Price != other.Price));

    private void SiftDay(Area area, LocalDate day, List<Fragment> fragments)
    {
        var isHourly = day < FirstQuarterHourDay;
        if (isHourly && HasExaaAuction(area))
        {
            var shorter = fragments.FindAll(fragment => fragment.ResolutionSeconds < Hour);
            if (VariesWithinAnHour(shorter.SelectMany(StepsOf)))
            {
                LeaveOut(shorter, SecondPrices.Exaa);
                return;
            }
        }

        // The resolution that is nearest to the coupled market's comes first.
        var resolutions = fragments
            .GroupBy(fragment => fragment.ResolutionSeconds)
            .OrderBy(same => isHourly ? -same.Key : same.Key)
            .ToList();
        foreach (var other in resolutions.Skip(1))
        {
            if (Disagree([.. resolutions[0].SelectMany(StepsOf)], [.. other.SelectMany(StepsOf)]))
                LeaveOut(other, isHourly ? SecondPrices.Shorter : SecondPrices.Longer);
        }
    }

    private void LeaveOut(IEnumerable<Fragment> fragments, SecondPrices cause) =>
        _leftOut.AddRange(fragments.Select(fragment => new LeftOut(fragment, cause, StepsOf(fragment).Count())));

    private IEnumerable<PriceStep> StepsOf(Fragment fragment)
    {
        var values = new PackedSeries(spill.Read(fragment.Slot)).Values;
        return Enumerable
            .Range(0, values.Count)
            .Select(index => new PriceStep(values.Steps[index].Interval, values[index].Canonical()));
    }

    private readonly record struct PriceStep(DayInterval Interval, Reading Price);

    private sealed record LeftOut(Fragment Fragment, SecondPrices Cause, int Prices);
}

/// <summary>Some published day-ahead prices of an area are not those of the coupled market.</summary>
public sealed record SecondPricesPassedOver(Area Area, SecondPrices Cause, long Count, DayRange Days) : Message;

public enum SecondPrices
{
    /// <summary>They vary within the hour, at a time when only the exchange EXAA had such day-ahead prices.</summary>
    Exaa,

    /// <summary>They differ from prices of longer steps, at a time when the coupled market traded hours.</summary>
    Shorter,

    /// <summary>They differ from prices of shorter steps, at a time when the coupled market traded quarter-hours.</summary>
    Longer,
}

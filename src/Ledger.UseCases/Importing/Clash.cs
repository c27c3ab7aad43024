using Ledger.Formats.Faults;
using Ledger.UseCases.Plausibility;

namespace Ledger.UseCases.Importing;

public enum ClashKind
{
    /// <summary>Two prices contradict each other, and differ only in the direction that they name.</summary>
    Direction,

    /// <summary>A value for a bidding zone does not count for an area that has its own.</summary>
    AreaHasItsOwn,

    /// <summary>A value counts in addition to one that is recorded under another name.</summary>
    AddsUp,

    /// <summary>A <c>void</c> erases nothing, since the value is recorded under another name.</summary>
    ErasesNothing,
}

/// <summary>A value of an import that does not replace another one, although it may be meant to.</summary>
/// <param name="Time">It is the first time at which the two meet.</param>
/// <param name="Other">This series stays in force beside the given one.</param>
public sealed record Clash(
    ClashKind Kind,
    Source Source,
    int Row,
    Interval Time,
    SeriesKey Given,
    Reading GivenValue,
    SeriesKey Other,
    Reading OtherValue
)
{
    private const int MostNotices = 20;

    /// <summary>Gives one warning for each pair of series, however many days it concerns.</summary>
    /// <param name="clashes">They are in order of day.</param>
    public static List<Message> Notices(IEnumerable<Clash> clashes) =>
        clashes
            .GroupBy(clash => (clash.Kind, clash.Given, clash.Other))
            .Select(same => new Warning(
                new ValueNotReplaced(same.First(), same.DistinctBy(clash => MarketTime.DayOf(clash.Time.Start)).Count())
            )
            {
                Scope = new(DayRange.Around(same.Select(clash => DayRange.Of(clash.Time)))!.Value),
            })
            .AtMost(MostNotices);
}

/// <param name="Days">The two series clash on so many days.</param>
public sealed record ValueNotReplaced(Clash First, int Days) : Message, IPlaced
{
    Source IPlaced.Source => First.Source;

    int IPlaced.Row => First.Row;
}

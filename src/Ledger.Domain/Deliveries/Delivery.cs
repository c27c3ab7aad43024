namespace Ledger.Domain.Deliveries;

public enum DeliveryState
{
    Complete,
    Partial,
    Missing,
}

/// <summary>The times of a day at which a series has no value.</summary>
public sealed record SeriesHoles(ExpectedSeries Series, IReadOnlyList<DayInterval> Intervals);

/// <summary>How far one expectation is met on one day.</summary>
/// <param name="Holes">It has an item for each series that is not whole.</param>
/// <param name="MissingSeconds">For so long, at least one of the series has no value.</param>
/// <param name="DayHasValues">It tells whether any series has a value on the day, expected or not.</param>
/// <param name="Now">The delivery is judged at this moment.</param>
public sealed record Delivery(
    MarketDay Day,
    Expectation Expectation,
    DeliveryState State,
    IReadOnlyList<SeriesHoles> Holes,
    long MissingSeconds,
    bool DayHasValues,
    Instant Now
)
{
    public string StateName => State.ToString().ToLowerInvariant();

    public bool IsComplete => State == DeliveryState.Complete;

    public Instant DueAt => Expectation.DueAt(Day.Date);

    public bool IsLate => !IsComplete && DueAt <= Now;

    /// <summary>
    /// Tells whether it stands in the way of settling. Before it is due, it does so only on a day that has other values,
    /// since a run of that day would take the hole for no exchange.
    /// </summary>
    public bool IsGap => !IsComplete && (DayHasValues || IsLate);

    /// <summary>Tells whether it stands in the way of statements, which also wait for an empty day once that has ended.</summary>
    public bool BlocksStatements => IsGap || (!IsComplete && Day.At(Day.Seconds) <= Now);

    /// <summary>Gives its holes as gaps that name the sender. No run stores them.</summary>
    public IEnumerable<Finding> Gaps() =>
        from holes in Holes
        from hole in holes.Intervals
        select new Finding($"{Expectation.Sender} has not delivered the {holes.Series}", Day.At(hole), hole.Seconds);
}

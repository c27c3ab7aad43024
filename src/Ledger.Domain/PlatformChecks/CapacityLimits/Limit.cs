namespace Ledger.Domain.PlatformChecks.CapacityLimits;

/// <summary>
/// What may be netted one way over a border, or over a set of them, and each term of that (Netting, Art. 4).
/// </summary>
/// <param name="AllocatedMwMicros">This is the firm capacity that was allocated to reserves.</param>
/// <param name="UsedMwMicros">This is the net flow of balancing energy and of other processes.</param>
/// <param name="AdjustmentMwMicros">This is the lowest limit that a TSO has asked for, if any has.</param>
public readonly record struct Limit(
    DayInterval Interval,
    long InitialMwMicros,
    long AllocatedMwMicros,
    long UsedMwMicros,
    long? AdjustmentMwMicros,
    bool IsSuspended
)
{
    public long MwMicros
    {
        get
        {
            if (IsSuspended)
                return 0; // Art. 7
            var left = InitialMwMicros + AllocatedMwMicros - UsedMwMicros; // Art. 4(2)
            return Math.Max(0, Math.Min(left, AdjustmentMwMicros ?? left));
        }
    }
}

/// <summary>A limit on the sum of the net flows along some routes.</summary>
public sealed record BorderSet(string Id, IReadOnlyList<Route> Routes, IReadOnlyList<Limit> Limits);

/// <summary>The terms of a limit as series of MW.</summary>
internal sealed record LimitTerms(Series Initial)
{
    public Series Allocated { get; init; } = Series.Empty;

    public Series Used { get; init; } = Series.Empty;

    public Series Adjustment { get; init; } = Series.Empty;

    /// <summary>It has a value while netting is suspended.</summary>
    public Series Suspended { get; init; } = Series.Empty;

    /// <summary>Gives these terms, and the other ones wherever these have no initial capacity.</summary>
    public LimitTerms Else(LimitTerms other)
    {
        return new(Initial.Else(other.Initial))
        {
            Allocated = Either(Allocated, other.Allocated),
            Used = Either(Used, other.Used),
        };

        Series Either(Series own, Series fallback) =>
            Series.Combine(Initial, own, fallback, static (initial, one, another) => initial is null ? another : one);
    }

    /// <summary>
    /// Gives a limit for each interval in which no term changes. There is none where the initial capacity is missing,
    /// or the use is in doubt.
    /// </summary>
    public List<Limit> During(MarketDay day)
    {
        var initials = Initial.From(0);
        var allocations = Allocated.From(0);
        var uses = Used.From(0);
        var adjustments = Adjustment.From(0);
        var suspensions = Suspended.From(0);
        List<Limit> limits = [];
        for (int at = 0, until; at < day.Seconds; at = until)
        {
            until = day.Seconds;
            if (initials.Read(at, ref until) is not { } initial)
                continue;
            var allocated = allocations.Read(at, ref until);
            var used = uses.Read(at, ref until);
            var adjustment = adjustments.Read(at, ref until);
            var isSuspended = suspensions.Read(at, ref until) is not null;
            if (used is not { IsDoubt: true })
                limits.Add(
                    new(
                        new(at, until),
                        initial.ToMicros(),
                        allocated?.ToMicros() ?? 0,
                        used?.ToMicros() ?? 0,
                        adjustment?.ToMicros(),
                        isSuspended
                    )
                );
        }
        return limits;
    }
}

namespace Ledger.Domain.Inputs;

/// <summary>
/// A direct activation of mFRR across a border (Settlement, Art. 4(4)). The text gives the next quarter-hour 15 minutes
/// of its power, and the first one the rest. The window of the first, and the standard profile behind that rest, are
/// our choice.
/// </summary>
/// <param name="MwMicros">It is never negative: a negative activation is kept as one along the reversed route.</param>
public sealed record DirectActivation(
    string Id,
    Route Route,
    Direction Direction,
    Instant ActivatedAt,
    long MwMicros,
    long ReceivedMwMicros
) : ITimedInput
{
    private const long QuarterMilliseconds = MarketTime.QuarterSeconds * 1000L;
    private const long HalfQuarterMilliseconds = QuarterMilliseconds / 2;

    private static readonly Duration Quarter = Duration.FromMilliseconds(QuarterMilliseconds);

    /// <summary>
    /// Gets the time with energy: both quarter-hours, or only the second if nothing is left for the first.
    /// </summary>
    public Interval Span => new(FirstMilliseconds > 0 ? FirstQuarter.Start : NextQuarter.Start, NextQuarter.End);

    private Interval FirstQuarter => new(WindowOf(ActivatedAt), WindowOf(ActivatedAt) + Quarter);

    private Interval NextQuarter => new(FirstQuarter.End, FirstQuarter.End + Quarter);

    /// <summary>The first quarter-hour gets the full power for this time, which ends 7.5 minutes into it.</summary>
    private long FirstMilliseconds =>
        FirstQuarter.Start.ToUnixTimeMilliseconds() + HalfQuarterMilliseconds - ActivatedAt.ToUnixTimeMilliseconds();

    /// <summary>Gives the start T of the quarter-hour with T − 7.5 min &lt; activation ≤ T + 7.5 min.</summary>
    public static Instant WindowOf(Instant activation) =>
        Instant.FromUnixTimeMilliseconds(
            (activation.ToUnixTimeMilliseconds() + HalfQuarterMilliseconds - 1)
                / QuarterMilliseconds
                * QuarterMilliseconds
        );

    /// <summary>Gives the parts that have energy in <paramref name="day"/>. Each part belongs to its own day.</summary>
    public IEnumerable<ActivationPart> PartsIn(MarketDay day)
    {
        if (MwMicros == 0)
            yield break;
        if (FirstMilliseconds > 0 && day.Clip(FirstQuarter) is { IsEmpty: false } first)
        {
            var meanMw = Reading.Of(
                MwMicros * FirstMilliseconds,
                Micros.One * QuarterMilliseconds,
                ReceivedMwMicros * FirstMilliseconds
            );
            yield return new(this, first, IsNext: false, meanMw);
        }
        if (day.Clip(NextQuarter) is { IsEmpty: false } next)
            yield return new(this, next, IsNext: true, Reading.Of(MwMicros, received: ReceivedMwMicros));
    }

    internal static DirectActivation From(Cells row)
    {
        var mwMicros = row.ReadMicros("mw");
        var route = FactTables.RouteOf(row);
        return new(
            row["id"],
            mwMicros < 0 ? route.Reversed : route,
            row.ReadDirection(),
            row.ReadInstant("activated_at"),
            Math.Abs(mwMicros),
            Math.Abs(row.MicrosOf("mw_received") ?? mwMicros)
        );
    }
}

/// <summary>The energy of a direct activation in one quarter-hour.</summary>
/// <param name="IsNext">It is true for the second of the activation's two quarter-hours.</param>
/// <param name="Mw">The energy is spread evenly over the quarter-hour, at this power.</param>
public sealed record ActivationPart(DirectActivation Activation, DayInterval Quarter, bool IsNext, Reading Mw)
{
    public Fraction SentMwh => Mw.Value * Quarter.Hours;
}

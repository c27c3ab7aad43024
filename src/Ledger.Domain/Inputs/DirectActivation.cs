namespace Ledger.Domain.Inputs;

/// <summary>
/// A direct activation of mFRR across a border (Settlement, Art. 4(4)). The text gives the next quarter-hour 15 minutes
/// of its power and the first one the rest. Choice: the window of the first, and the standard profile behind that rest.
/// </summary>
/// <param name="MwMicros">Never negative: a negative activation is kept as one along the reversed route.</param>
public sealed record DirectActivation(
    string Id,
    Route Route,
    Direction Direction,
    Instant ActivatedAt,
    long MwMicros,
    long ReceivedMicros
)
{
    private const long QuarterMilliseconds = MarketTime.QuarterSeconds * 1000L;
    private const long HalfQuarterMilliseconds = QuarterMilliseconds / 2;

    /// <summary>The start T of the quarter-hour with T − 7.5 min &lt; activation ≤ T + 7.5 min.</summary>
    public Instant FirstQuarter => WindowOf(ActivatedAt);

    /// <summary>The time with energy: both quarter-hours, or only the second if nothing is left for the first.</summary>
    public Interval Interval => new(Parts.First().Quarter.Start, Parts.Last().Quarter.End);

    /// <summary>Its energy in each quarter-hour, as a power that is spread evenly over it.</summary>
    public IEnumerable<(Interval Quarter, bool IsNext, Reading Mw)> Parts
    {
        get
        {
            var quarter = Duration.FromMilliseconds(QuarterMilliseconds);
            var next = FirstQuarter + quarter;
            var milliseconds =
                FirstQuarter.ToUnixTimeMilliseconds() + HalfQuarterMilliseconds - ActivatedAt.ToUnixTimeMilliseconds();
            if (milliseconds > 0)
                yield return (
                    new(FirstQuarter, next),
                    false,
                    Reading.Of(MwMicros * milliseconds, Micros.One * QuarterMilliseconds, ReceivedMicros * milliseconds)
                );
            yield return (new(next, next + quarter), true, Reading.Of(MwMicros, received: ReceivedMicros));
        }
    }

    /// <inheritdoc cref="FirstQuarter"/>
    public static Instant WindowOf(Instant activation) =>
        Instant.FromUnixTimeMilliseconds(
            (activation.ToUnixTimeMilliseconds() + HalfQuarterMilliseconds - 1)
                / QuarterMilliseconds
                * QuarterMilliseconds
        );

    public static DirectActivation From(Cells row)
    {
        var mw = Micros.From(decimal.Parse(row["mw"]));
        var received = Micros.From(decimal.Parse(row.Find("mw_received") ?? row["mw"]));
        var route = FactTables.RouteOf(row);
        return new(
            row["id"],
            mw < 0 ? route.Reversed : route,
            new(row["direction"]),
            MarketTime.ParseInstant(row["activated_at"]),
            Math.Abs(mw),
            Math.Abs(received)
        );
    }

    /// <summary>The parts of all activations that lie in the day: each part belongs to its own day.</summary>
    public static IEnumerable<ActivationPart> PartsOf(DayInputs inputs) =>
        from activation in inputs.Rows(FactTables.DirectActivations).Select(From)
        from part in activation.Parts
        let quarter = inputs.Day.Clip(part.Quarter)
        where !quarter.IsEmpty && activation.MwMicros != 0
        select new ActivationPart(activation, quarter, part.IsNext, part.Mw);
}

public sealed record ActivationPart(DirectActivation Activation, DayInterval Quarter, bool IsNext, Reading Mw)
{
    public Fraction SentMwh => Mw.Value * Quarter.Hours;
}

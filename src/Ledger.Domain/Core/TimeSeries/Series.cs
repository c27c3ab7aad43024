using System.Runtime.CompilerServices;

namespace Ledger.Domain.Core.TimeSeries;

/// <summary>One step of a series, in seconds since the start of its day.</summary>
public readonly record struct Step(int Start, int End, long Numerator)
{
    public DayInterval Interval => new(Start, End);
}

/// <summary>
/// A step function over one market day. Its steps are in order and never overlap; between them it has no value.
/// </summary>
public sealed class Series
{
    private readonly Step[] _steps;
    private readonly Detail?[]? _details;

    /// <summary>Takes over the first <paramref name="count"/> elements of both arrays.</summary>
    public Series(Step[] steps, Detail?[]? details, int count) => (_steps, _details, Count) = (steps, details, count);

    public static Series Empty { get; } = new([], null, 0);

    public int Count { get; }

    public bool IsEmpty => Count == 0;

    /// <summary>Tells whether every reading is plain millionths.</summary>
    public bool IsPlain => _details is null;

    public ReadOnlySpan<Step> Steps
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_steps, 0, Count);
    }

    public Reading this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_steps[index].Numerator, _details?[index]);
    }

    public static Series Constant(DayInterval interval, Reading reading) =>
        new(
            [new(interval.Start, interval.End, reading.Numerator)],
            reading.Detail is null ? null : [reading.Detail],
            1
        );

    /// <summary>
    /// Makes a series of millionths from steps that are in order of time. Equal neighbours are merged.
    /// </summary>
    public static Series Of(IEnumerable<(DayInterval Interval, long Micros)> steps)
    {
        var series = new SeriesBuilder();
        foreach (var (interval, micros) in steps)
            series.Extend(interval, new(micros));
        return series.Build();
    }

    /// <summary>Makes a series of what <paramref name="combine"/> says wherever one of the three has a value.</summary>
    public static Series Combine(Series a, Series b, Series c, Func<Reading?, Reading?, Reading?, Reading?> combine)
    {
        var result = new SeriesBuilder(Math.Max(a.Count, Math.Max(b.Count, c.Count)));
        var (first, second, third) = (a.From(0), b.From(0), c.From(0));
        for (int at = 0, until; at < int.MaxValue; at = until)
        {
            until = int.MaxValue;
            var (x, y, z) = (first.Read(at, ref until), second.Read(at, ref until), third.Read(at, ref until));
            if ((x ?? y ?? z) is not null && combine(x, y, z) is { } reading)
                result.Extend(new(at, until), reading);
        }
        return result.Build();
    }

    public static Series Combine(Series a, Series b, Func<Reading?, Reading?, Reading?> combine) =>
        Combine(a, b, Empty, (x, y, _) => combine(x, y));

    /// <summary>Adds series in millionths, wherever one of them has a value. A doubt stays one.</summary>
    public static Series Sum(IEnumerable<Series> all) =>
        all.Where(series => !series.IsEmpty).Aggregate(Empty, (sum, next) => Combine(sum, next, Added));

    /// <summary>Gives the reading at one second, if there is one.</summary>
    public Reading? At(int second) =>
        IndexAfter(second) is var index && index < Count && _steps[index].Start <= second ? this[index] : null;

    /// <summary>Gets the interval of each step.</summary>
    public IEnumerable<DayInterval> Intervals => Enumerable.Range(0, Count).Select(index => _steps[index].Interval);

    /// <summary>Replaces or drops each reading, and merges equal neighbours.</summary>
    public Series Select(Func<Reading, Reading?> select)
    {
        var result = new SeriesBuilder(Count);
        for (var index = 0; index < Count; index++)
        {
            if (select(this[index]) is { } reading)
                result.Extend(_steps[index].Interval, reading);
        }
        return result.Build();
    }

    /// <summary>Gives this series, and <paramref name="fallback"/> wherever this one has no value.</summary>
    public Series Else(Series fallback) =>
        fallback.IsEmpty ? this
        : IsEmpty ? fallback
        : Combine(this, fallback, (own, other) => own ?? other);

    /// <summary>Gives a cursor that reads forward from <paramref name="second"/>.</summary>
    public Cursor From(int second) => new(this, IndexAfter(second));

    /// <summary>Gives the steps inside <paramref name="interval"/>, cut to it.</summary>
    public IEnumerable<(DayInterval Interval, Reading Reading)> Within(DayInterval interval)
    {
        for (var index = IndexAfter(interval.Start); index < Count && _steps[index].Start < interval.End; index++)
            yield return (_steps[index].Interval.Within(interval), this[index]);
    }

    /// <summary>Gives this series with no values outside <paramref name="interval"/>.</summary>
    public Series Clip(DayInterval interval)
    {
        var result = new SeriesBuilder();
        foreach (var (part, reading) in Within(interval))
            result.Add(part, reading);
        return result.Build();
    }

    /// <summary>Gives the intervals of the steps inside <paramref name="interval"/>, cut to it.</summary>
    public IEnumerable<DayInterval> IntervalsWithin(DayInterval interval) =>
        Within(interval).Select(step => step.Interval);

    /// <summary>Gives the times without a value that lie between the first step and the last.</summary>
    public IEnumerable<DayInterval> InnerHoles() => IsEmpty ? [] : Holes(new(_steps[0].Start, _steps[Count - 1].End));

    /// <summary>
    /// Gives the time-weighted mean over <paramref name="interval"/>, in millionths. A hole counts as zero.
    /// </summary>
    public long MeanMicros(DayInterval interval) => (Integral(interval) / interval.Hours).RoundToMicros();

    /// <summary>Tells quickly whether every reading is plain, and no larger than a limit, whatever its sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool StaysWithin(long limitMicros)
    {
        foreach (var step in Steps)
        {
            if (step.Numerator > limitMicros || step.Numerator < -limitMicros)
                return false;
        }
        return IsPlain;
    }

    public bool Touches(DayInterval interval) =>
        IndexAfter(interval.Start) is var index && index < Count && _steps[index].Start < interval.End;

    public bool Covers(DayInterval interval) => !Holes(interval).Any();

    /// <summary>Gives the parts of <paramref name="interval"/> that have no value.</summary>
    public IEnumerable<DayInterval> Holes(DayInterval interval)
    {
        var at = interval.Start;
        for (var index = IndexAfter(at); index < Count && _steps[index].Start < interval.End; index++)
        {
            if (_steps[index].Start > at)
                yield return new(at, _steps[index].Start);
            at = _steps[index].End;
        }
        if (at < interval.End)
            yield return new(at, interval.End);
    }

    /// <summary>Sums value × hours over <paramref name="interval"/>, which gives the MWh of a series of MW.</summary>
    public Fraction Integral(DayInterval interval)
    {
        Int128 plain = 0;
        var other = Fraction.Zero;
        foreach (var (part, reading) in Within(interval))
        {
            if (reading.Denominator == Micros.One)
                plain += Math.BigMul(reading.Numerator, part.Seconds);
            else
                other += reading.Value * part.Hours;
        }
        return new Fraction(plain, Micros.One * MarketTime.HourSeconds) + other;
    }

    /// <summary>Gives the index of the first step that ends after <paramref name="second"/>.</summary>
    public int IndexAfter(int second)
    {
        var (low, high) = (0, Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _steps[middle].End <= second ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    private static Reading? Added(Reading? one, Reading? other)
    {
        if (one is { IsDoubt: true })
            return one;
        if (other is { IsDoubt: true })
            return other;
        return new((one?.ToMicros() ?? 0) + (other?.ToMicros() ?? 0));
    }
}

using System.Runtime.CompilerServices;

namespace Ledger.Formats.Importing;

/// <summary>One step of a block, with the row that gave it.</summary>
public readonly record struct SourcedStep(Interval Time, Reading Value, int Row);

/// <summary>Tells how large the values of a series are on one day. Sizes are without their sign, and leave out zeros.</summary>
/// <param name="Typical">It is the median size, in the unit and currency of the series.</param>
/// <param name="High">Nine in ten of the values beside the largest are no larger. It is zero if there are none.</param>
/// <param name="PeakIndex">It is the index of the largest value.</param>
/// <param name="Currency">It is the currency of the largest value, and null for the euro.</param>
public sealed record Magnitude(int Count, decimal Typical, decimal High, decimal Peak, int PeakIndex, string? Currency)
{
    private const int MostSampled = 100;

    /// <summary>Finds the largest value in one pass, and the others from a sample. It gives null if all are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Magnitude? Of(Series series)
    {
        var (peakMicros, peakIndex, count) = (0L, 0, 0);
        var steps = series.Steps;
        for (var index = 0; index < steps.Length; index++)
        {
            var micros = series.IsPlain ? Math.Abs(steps[index].Numerator) : SizeMicros(series[index]);
            count += micros == 0 ? 0 : 1;
            if (micros > peakMicros)
                (peakMicros, peakIndex) = (micros, index);
        }
        if (count == 0)
            return null;

        List<long> others = [];
        for (var index = 0; index < steps.Length; index += 1 + count / MostSampled)
        {
            if (index != peakIndex && SizeMicros(series[index]) is > 0 and var micros)
                others.Add(micros);
        }
        others.Sort();
        return new(
            count,
            Micros.ToDecimal(others.Count == 0 ? peakMicros : others[others.Count / 2]),
            Micros.ToDecimal(others.Count == 0 ? 0 : others[(others.Count - 1) * 9 / 10]),
            Micros.ToDecimal(peakMicros),
            peakIndex,
            series[peakIndex].Label
        );
    }

    private static long SizeMicros(Reading reading) =>
        Math.Abs(reading.Numerator) / Math.Max(1, reading.Denominator / Micros.One);
}

/// <summary>Holds what the checks of plausibility need of a block, so that they never unpack it again.</summary>
/// <param name="Size">It is null if the block has only zeros and voids.</param>
/// <param name="Peak">It is the step with the largest value.</param>
/// <param name="Seconds">The steps cover so many seconds together.</param>
public sealed record BlockSummary(
    SeriesKey Key,
    LocalDate Day,
    Source Source,
    Magnitude? Size,
    SourcedStep Peak,
    SourcedStep First,
    SourcedStep Last,
    SourcedStep Longest,
    int Steps,
    int Seconds
)
{
    /// <summary>Gives null for a block without steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static BlockSummary? Of(SeriesRecorded block)
    {
        var steps = block.Values.Steps;
        if (steps.IsEmpty)
            return null;
        var (longest, longestSeconds, seconds) = (0, 0, 0);
        for (var index = 0; index < steps.Length; index++)
        {
            var length = steps[index].End - steps[index].Start;
            seconds += length;
            if (length > longestSeconds)
                (longest, longestSeconds) = (index, length);
        }
        var size = Magnitude.Of(block.Values);
        return new(
            block.Key,
            block.Day.Date,
            block.Source,
            size,
            StepAt(size?.PeakIndex ?? 0),
            StepAt(0),
            StepAt(steps.Length - 1),
            StepAt(longest),
            steps.Length,
            seconds
        );

        SourcedStep StepAt(int index) =>
            new(block.Day.At(block.Values.Steps[index].Interval), block.Values[index], block.Steps.Rows[index]);
    }
}

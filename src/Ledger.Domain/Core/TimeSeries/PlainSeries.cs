using System.Runtime.CompilerServices;

namespace Ledger.Domain.Core.TimeSeries;

/// <summary>
/// Shortcuts for series of plain millionths, which is nearly all 4-second data. Tests hold each equal to the general
/// rule.
/// </summary>
public static class PlainSeries
{
    /// <summary>
    /// Gives the values that have <paramref name="sign"/>, without it, and zero in place of the others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Series Part(Series series, int sign)
    {
        var (steps, count) = (GC.AllocateUninitializedArray<Step>(series.Count), 0);
        foreach (ref readonly var step in series.Steps)
            Extend(steps, ref count, step.Start, step.End, Math.Max(step.Numerator * sign, 0));
        return new(steps, null, count);
    }

    /// <summary>
    /// Gives the steps of both series. It gives null if one is not plain, or if they disagree somewhere.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Series? Union(Series one, Series other)
    {
        if (!one.IsPlain || !other.IsPlain)
            return null;
        var (steps, count) = (GC.AllocateUninitializedArray<Step>(one.Count + other.Count), 0);
        ReadOnlySpan<Step> a = one.Steps,
            b = other.Steps;
        for (int i = 0, j = 0, end = 0; i < a.Length || j < b.Length; )
        {
            var step = j == b.Length || (i < a.Length && a[i].Start <= b[j].Start) ? a[i++] : b[j++];
            if (step.Start >= end)
                Extend(steps, ref count, step.Start, step.End, step.Numerator);
            else if (step.Numerator == steps[count - 1].Numerator)
                steps[count - 1] = steps[count - 1] with { End = Math.Max(end, step.End) };
            else
                return null;
            end = steps[count - 1].End;
        }
        return new(steps, null, count);
    }

    /// <summary>Adds a step, or lengthens the last one if this continues it with the same value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Extend(Step[] steps, ref int count, int start, int end, long micros)
    {
        if (count > 0 && steps[count - 1].Numerator == micros && steps[count - 1].End == start)
            start = steps[--count].Start;
        steps[count++] = new(start, end, micros);
    }
}

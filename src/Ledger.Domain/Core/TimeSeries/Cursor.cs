using System.Runtime.CompilerServices;

namespace Ledger.Domain.Core.TimeSeries;

/// <summary>
/// Reads a series forward in time. Several cursors that share one <c>until</c> walk their common slices.
/// </summary>
public struct Cursor(Series series, int index)
{
    private int _index = index;

    /// <summary>
    /// Gives the reading at second <paramref name="at"/>, if there is one, and lowers <paramref name="until"/> to where
    /// that next changes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reading? Read(int at, ref int until)
    {
        var steps = series.Steps;
        while (_index < steps.Length && steps[_index].End <= at)
            _index++;
        if (_index == steps.Length)
            return null;
        var step = steps[_index];
        var inside = step.Start <= at;
        until = Math.Min(until, inside ? step.End : step.Start);
        return inside ? series[_index] : null;
    }
}

using System.Runtime.CompilerServices;

namespace Ledger.Domain.Core.TimeSeries;

/// <summary>Builds one series from steps in order of time.</summary>
public sealed class SeriesBuilder(int capacity = 4)
{
    private Step[] _steps = GC.AllocateUninitializedArray<Step>(Math.Max(capacity, 1));
    private Detail?[]? _details;
    private int _count;

    /// <summary>Gets the second at which the last step ends.</summary>
    public int End
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _count == 0 ? 0 : _steps[_count - 1].End;
    }

    /// <summary>Adds a step, or lengthens the last one if this continues it with the same reading.</summary>
    public void Extend(DayInterval interval, Reading reading)
    {
        if (
            _count > 0
            && End == interval.Start
            && _steps[_count - 1].Numerator == reading.Numerator
            && _details?[_count - 1] == reading.Detail
        )
            _steps[_count - 1] = _steps[_count - 1] with { End = interval.End };
        else
            Add(interval, reading);
    }

    public void Add(DayInterval interval, Reading reading)
    {
        if (interval.Start < End || interval.IsEmpty)
            throw new ArgumentException("Steps must follow each other.", nameof(interval));
        if (_count == _steps.Length)
        {
            Array.Resize(ref _steps, _count * 2);
            if (_details is not null)
                Array.Resize(ref _details, _count * 2);
        }
        if (reading.Detail is not null)
            (_details ??= new Detail?[_steps.Length])[_count] = reading.Detail;
        _steps[_count++] = new(interval.Start, interval.End, reading.Numerator);
    }

    public Series Build() => new(_steps, _details, _count);
}

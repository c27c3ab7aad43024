using System.Runtime.CompilerServices;

namespace Ledger.Evidence.EventFormats;

/// <summary>A day's steps and their source rows as bytes: about two for each value. docs/storage.md has the layout.</summary>
public sealed class PackedSeries(ReadOnlyMemory<byte> packed) : SourcedSteps
{
    private const int IsVoid = 1;
    private const int HasReceived = 2;

    private int _rowsAt;

    public override Series Values => field ??= Unpack();

    public override Series Merged => UnpackPlain(new(0, int.MaxValue)) ?? Values;

    public override int[] Rows => field ??= UnpackRows(Values.Count);

    public static byte[] Pack(SourcedSteps steps) =>
        steps is PackedSeries stored ? stored.ToArray() : Pack(steps.Values, steps.Rows);

    public override Series During(DayInterval interval) => UnpackPlain(interval) ?? Values.Clip(interval);

    private byte[] ToArray() => packed.ToArray();

    private static byte[] Pack(Series series, int[] rows)
    {
        var count = series.Count;
        var bytes = new VarintWriter(count * 3);
        bytes.Unsigned(count);
        bytes.Runs(
            count,
            index =>
                (
                    Gap: series.Steps[index].Start - (index == 0 ? 0 : series.Steps[index - 1].End),
                    series.Steps[index].Interval.Seconds
                ),
            timing =>
            {
                bytes.Unsigned(timing.Gap);
                bytes.Unsigned(timing.Seconds);
            }
        );
        if (series.IsPlain && count > 0)
        {
            bytes.Unsigned(count);
            WriteForm(FormOf(default));
        }
        else
        {
            bytes.Runs(count, index => FormOf(series[index]), WriteForm);
        }

        var unit = CommonUnit(series);
        bytes.Unsigned(unit);
        long previous = 0;
        for (var index = 0; index < count; index++)
        {
            var reading = series[index];
            bytes.Signed((reading.Numerator - previous) / unit);
            previous = reading.Numerator;
            if (reading.Detail?.Received is { } received)
                bytes.Signed((reading.Numerator - received) / unit);
        }
        bytes.Runs(count, index => rows[index] - (index == 0 ? 0 : rows[index - 1]), rowsOn => bytes.Signed(rowsOn));
        return bytes.ToArray();

        void WriteForm((int Flags, long Denominator, string? Label) form)
        {
            bytes.Unsigned(form.Flags);
            bytes.Unsigned(form.Denominator);
            bytes.Text(form.Label);
        }
    }

    private Series Unpack()
    {
        var bytes = new VarintReader(packed.Span);
        var length = bytes.Count();
        var steps = GC.AllocateUninitializedArray<Step>(length);
        for (int index = 0, end = 0; index < steps.Length; )
        {
            var (stop, gap, seconds) = (index + bytes.Count(steps.Length - index), bytes.Int(), bytes.Int());
            for (; index < stop; index++, end += gap + seconds)
                steps[index] = new(end + gap, end + gap + seconds, 0);
        }

        Detail?[]? details = null;
        for (var index = 0; index < steps.Length; )
        {
            var (count, flags, denominator, label) = (
                bytes.Count(steps.Length - index),
                bytes.Int(),
                bytes.Unsigned(),
                bytes.Text()
            );
            var form =
                (flags & IsVoid) != 0
                    ? Reading.Void
                    : Reading.Of(0, denominator, (flags & HasReceived) != 0 ? 0 : null, label);
            if (form.Detail is not null)
                Array.Fill(details ??= new Detail?[steps.Length], form.Detail, index, count);
            index += count;
        }

        var (unit, value) = (bytes.Unsigned(), 0L);
        for (var index = 0; index < steps.Length; index++)
        {
            value += bytes.Signed() * unit;
            steps[index] = steps[index] with { Numerator = value };
            if (details?[index] is { Received: not null } lossy)
                details[index] = lossy with { Received = value - bytes.Signed() * unit };
        }
        _rowsAt = bytes.Offset;
        return new(steps, details, length);
    }

    /// <summary>A stretch in one pass, with equal neighbours merged. Nothing unless every reading is plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Series? UnpackPlain(DayInterval within)
    {
        var head = new VarintReader(packed.Span);
        var length = head.Count();
        var timings = head;
        for (var index = 0; index < length; )
            (index, _, _) = (index + head.Count(length - index), head.Int(), head.Int());
        if (length == 0 || (head.Int(), (head.Int(), head.Unsigned(), head.Text())) != (length, FormOf(default)))
            return null;
        var unit = head.Unsigned();

        var steps = GC.AllocateUninitializedArray<Step>(Math.Min(length, within.Seconds));
        var (from, to, count, start, end, value) = (within.Start, within.End, 0, 0, 0, 0L);
        var values = head;
        for (var left = length; left > 0 && end < to; )
        {
            var (run, gap, seconds) = (timings.Int(), timings.Int(), timings.Int());
            for (left -= run; run > 0 && end < to; run--)
            {
                var change = values.Signed();
                if (change != 0 || gap != 0)
                {
                    if (end > Math.Max(start, from))
                        steps[count++] = new(Math.Max(start, from), end, value);
                    (start, value) = (end + gap, value + change * unit);
                }
                end += gap + seconds;
            }
        }
        if (new DayInterval(start, end).Within(within) is { IsEmpty: false } last)
            steps[count++] = new(last.Start, last.End, value);
        return new(steps, null, count);
    }

    private int[] UnpackRows(int count)
    {
        var bytes = new VarintReader(packed.Span[_rowsAt..]);
        var rows = new int[count];
        for (int index = 0, row = 0; index < count; )
        {
            var (stop, rowsOn) = (index + bytes.Count(count - index), (int)bytes.Signed());
            for (; index < stop; index++)
                rows[index] = row += rowsOn;
        }
        return rows;
    }

    private static (int Flags, long Denominator, string? Label) FormOf(Reading reading) =>
        (
            (reading.IsVoid ? IsVoid : 0) | (reading.Detail?.Received is null ? 0 : HasReceived),
            reading.Denominator,
            reading.Label
        );

    /// <summary>The largest power of ten, up to a million, that divides every value.</summary>
    private static long CommonUnit(Series series)
    {
        var unit = Micros.One;
        for (var index = 0; index < series.Count && unit > 1; index++)
        {
            var reading = series[index];
            while (reading.Numerator % unit != 0 || reading.Detail?.Received % unit is not (null or 0))
                unit /= 10;
        }
        return unit;
    }
}

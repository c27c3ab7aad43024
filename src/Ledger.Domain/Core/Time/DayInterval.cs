namespace Ledger.Domain.Core.Time;

/// <summary>
/// A half-open interval, in seconds since the start of a market day. It may be empty, and it may reach outside that
/// day.
/// </summary>
public readonly record struct DayInterval
{
    /// <exception cref="ArgumentOutOfRangeException">The interval would end before it starts.</exception>
    public DayInterval(int start, int end)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(end, start);
        Start = start;
        End = end;
    }

    public int Start { get; }

    public int End { get; }

    public int Seconds => End - Start;

    public bool IsEmpty => End == Start;

    public Fraction Hours => new(Seconds, MarketTime.HourSeconds);

    public bool Contains(int second) => Start <= second && second < End;

    public bool Overlaps(DayInterval other) => Math.Max(Start, other.Start) < Math.Min(End, other.End);

    /// <summary>Gives the part of this interval that lies in <paramref name="other"/>, which may be empty.</summary>
    public DayInterval Within(DayInterval other)
    {
        var start = Math.Max(Start, other.Start);
        return new(start, Math.Max(start, Math.Min(End, other.End)));
    }

    /// <summary>Gives this interval in pieces, cut wherever one of <paramref name="others"/> starts or ends.</summary>
    public IEnumerable<DayInterval> CutBy(IEnumerable<DayInterval> others)
    {
        var (start, end) = (Start, End);
        var inner = others.SelectMany(other => new[] { other.Start, other.End }).Where(cut => start < cut && cut < end);
        int[] cuts = [start, .. inner.Distinct().Order(), end];
        return cuts.Zip(cuts.Skip(1), (from, to) => new DayInterval(from, to));
    }
}

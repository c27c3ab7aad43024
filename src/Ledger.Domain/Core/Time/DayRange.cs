using NodaTime.Text;

namespace Ledger.Domain.Core.Time;

/// <summary>Consecutive market days, both ends included. Either end may be open.</summary>
public readonly record struct DayRange
{
    public DayRange(LocalDate? first, LocalDate? last)
    {
        (First, Last) = (first ?? LocalDate.MinIsoValue, last ?? LocalDate.MaxIsoValue);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(First, Last);
    }

    public static DayRange All { get; } = new(null, null);

    /// <summary>Inputs and periods may name these days. Anything outside is taken for a typing error.</summary>
    public static DayRange Supported { get; } = new(new(1990, 1, 1), new(2199, 12, 31));

    public LocalDate First { get; }

    public LocalDate Last { get; }

    public bool HasFirst => First != LocalDate.MinIsoValue;

    public bool HasLast => Last != LocalDate.MaxIsoValue;

    public IEnumerable<LocalDate> Days => new DateInterval(First, Last);

    public int DayCount => new DateInterval(First, Last).Length;

    public static DayRange Of(LocalDate day) => new(day, day);

    public static DayRange Of(Interval interval) =>
        new(MarketTime.DayOf(interval.Start), MarketTime.DayOf(interval.End - Duration.Epsilon));

    /// <summary>Reads <c>2025</c>, <c>2025-10</c>, <c>2025-10-26</c>, or two of these around <c>..</c>.</summary>
    /// <exception cref="RefusedException">The text is no such period.</exception>
    public static DayRange ParsePeriod(string text)
    {
        var ends = text.Split("..").Select(ParseUnit).ToList();
        if (ends.Count > 2 || ends[0] is not { } first || ends[^1] is not { } last)
            throw new RefusedException(new NotAPeriod(text));
        if (!Supported.Contains(first.First) || !Supported.Contains(last.Last))
            throw new RefusedException(new PeriodOutOfRange(text, Supported));
        return first.First <= last.Last
            ? new(first.First, last.Last)
            : throw new RefusedException(new PeriodReversed(text));
    }

    /// <summary>Reads what <see cref="Stored"/> writes.</summary>
    public static DayRange ParseStored(string text) =>
        text.Split("..") is [var first, var last]
            ? new(first == "" ? null : MarketTime.ParseDate(first), last == "" ? null : MarketTime.ParseDate(last))
            : throw new FormatException($"'{text}' is not a range of days.");

    /// <summary>Gives the fewest ranges that hold exactly these days.</summary>
    public static List<DayRange> Covering(IEnumerable<LocalDate> days)
    {
        List<DayRange> ranges = [];
        foreach (var day in days.Distinct().Order())
        {
            if (ranges is [.., var last] && last.Last.PlusDays(1) == day)
                ranges[^1] = new(last.First, day);
            else
                ranges.Add(Of(day));
        }
        return ranges;
    }

    /// <summary>Gives the smallest range around all of <paramref name="ranges"/>, if there are any.</summary>
    public static DayRange? Around(IEnumerable<DayRange> ranges) =>
        ranges.ToList() is [_, ..] all ? new(all.Min(range => range.First), all.Max(range => range.Last)) : null;

    public bool Contains(LocalDate day) => First <= day && day <= Last;

    public bool Overlaps(DayRange other) => First <= other.Last && other.First <= Last;

    public DayRange? Within(DayRange other) =>
        Overlaps(other) ? new(LocalDate.Max(First, other.First), LocalDate.Min(Last, other.Last)) : null;

    /// <summary>Gives this range in pieces, cut wherever one of <paramref name="others"/> starts or ends.</summary>
    public IEnumerable<DayRange> CutBy(IEnumerable<DayRange> others)
    {
        var whole = this;
        var starts = others
            .SelectMany(other => (LocalDate[])[other.First, other.HasLast ? other.Last.PlusDays(1) : whole.First])
            .Where(whole.Contains)
            .Append(First)
            .Distinct()
            .Order()
            .ToList();
        return starts.Select(
            (start, index) =>
                new DayRange(start, index + 1 < starts.Count ? starts[index + 1].PlusDays(-1) : whole.Last)
        );
    }

    /// <summary>Writes the range as events have it: <c>first..last</c>, with an open end left empty.</summary>
    public string Stored() => $"{(HasFirst ? First.Iso() : "")}..{(HasLast ? Last.Iso() : "")}";

    public override string ToString() =>
        (HasFirst, HasLast) switch
        {
            (false, false) => "every day",
            (true, false) => $"from {First.Iso()}",
            (false, true) => $"until {Last.Iso()}",
            _ => First == Last ? First.Iso() : Stored(),
        };

    private static DayRange? ParseUnit(string text)
    {
        var (padding, length) = text.Length switch
        {
            4 => ("-01-01", Period.FromYears(1)),
            7 => ("-01", Period.FromMonths(1)),
            _ => ("", Period.FromDays(1)),
        };
        return LocalDatePattern.Iso.Parse(text + padding) is { Success: true, Value: { Year: < 9999 } first }
            ? new(first, (first + length).PlusDays(-1))
            : null;
    }
}

public sealed record NotAPeriod(string Text) : Message;

public sealed record PeriodOutOfRange(string Text, DayRange Supported) : Message;

public sealed record PeriodReversed(string Text) : Message;

using System.Text;

namespace Ledger.App.Pages.Shared;

/// <summary>A value over a stretch of the horizontal axis.</summary>
public sealed record Span(decimal From, decimal To, decimal Value, string? Label = null, string? Link = null);

/// <summary>A chart of step lines, or of bars, drawn as SVG on the server.</summary>
public sealed record Plot(
    string Title,
    string Unit,
    IReadOnlyList<(decimal At, string Label)> Ticks,
    IReadOnlyList<(string Name, IReadOnlyList<Span> Spans)> Lines,
    bool IsBars = false
)
{
    public const int Width = 1000;
    public const int Height = 230;
    public const int Left = 76;
    public const int Top = 12;
    public const int Bottom = Height - 24;

    private readonly (decimal First, decimal Last) _across = Extent([
        .. Lines.SelectMany(line => line.Spans).SelectMany(span => (decimal[])[span.From, span.To]),
        .. Ticks.Select(tick => tick.At),
    ]);

    /// <summary>Round values that enclose all others, and zero.</summary>
    public IReadOnlyList<decimal> Levels { get; } =
        LevelsOf(Extent([0, .. Lines.SelectMany(line => line.Spans, (_, span) => span.Value)]));

    /// <summary>Series over one day. One with more than a value a minute is drawn as the means of its minutes.</summary>
    public static Plot OfDay(string title, string unit, MarketDay day, IEnumerable<(string Name, Series Values)> series)
    {
        var lines = series.Where(line => !line.Values.IsEmpty).ToList();
        return new(
            title,
            unit,
            TicksFor(day, lines.ConvertAll(line => line.Values)),
            lines.ConvertAll(line => (line.Name, SpansOf(day, line.Values)))
        );
    }

    public static List<(decimal, string)> HoursOf(MarketDay day) =>
        [
            .. day.Periods(MarketTime.HourSeconds)
                .Select(hour => (hour.Start, day.At(hour.Start).InZone(MarketTime.Zone).Hour))
                .Where(hour => hour.Hour % 3 == 0)
                .Select(hour => ((decimal)hour.Start, $"{hour.Hour:00}:00")),
            (day.Seconds, "24:00"),
        ];

    public decimal X(decimal at) =>
        decimal.Round(Left + (at - _across.First) * (Width - Left - 20) / (_across.Last - _across.First), 1);

    public decimal Y(decimal value) =>
        decimal.Round(Bottom - (value - Levels[0]) * (Bottom - Top) / (Levels[^1] - Levels[0]), 1);

    /// <summary>The line breaks where there is no value.</summary>
    public string PathOf(IReadOnlyList<Span> spans)
    {
        var path = new StringBuilder();
        foreach (var (index, span) in spans.Index())
            path.Append(index > 0 && spans[index - 1].To == span.From ? "V" : $"M{X(span.From)} ")
                .Append($"{Y(span.Value)}H{X(span.To)}");
        return path.ToString();
    }

    /// <summary>Those of the whole day or, where the values would be lost in that, the quarter-hours of their few hours.</summary>
    private static List<(decimal, string)> TicksFor(MarketDay day, List<Series> lines)
    {
        const int MostHours = 4;
        var hours = day.Periods(MarketTime.HourSeconds)
            .Where(hour => lines.Exists(line => line.Touches(hour)))
            .ToList();
        if (hours is not [var first, ..] || hours[^1].End - first.Start > MostHours * MarketTime.HourSeconds)
            return HoursOf(day);
        return
        [
            .. from second in day.QuartersOf(new(first.Start, hours[^1].End))
                .Select(quarter => quarter.Start)
                .Append(hours[^1].End)
            let time = day.At(second).InZone(MarketTime.Zone).TimeOfDay
            select ((decimal)second, second == day.Seconds ? "24:00" : $"{time.Hour:00}:{time.Minute:00}"),
        ];
    }

    private static IReadOnlyList<Span> SpansOf(MarketDay day, Series values)
    {
        const int Minute = 60;
        var intervals = values.Count <= day.Seconds / Minute ? values.Intervals : day.Periods(Minute);
        return [.. intervals.Select(interval => MeanOf(values, interval)).OfType<Span>()];
    }

    private static Span? MeanOf(Series values, DayInterval interval)
    {
        var (sum, seconds) = (Int128.Zero, 0);
        foreach (var (part, reading) in values.Within(interval))
        {
            if (!reading.IsDoubt)
                (sum, seconds) = (sum + Math.BigMul(reading.ToMicros(), part.Seconds), seconds + part.Seconds);
        }
        return seconds == 0 ? null : new(interval.Start, interval.End, Micros.ToDecimal((long)(sum / seconds)));
    }

    private static (decimal, decimal) Extent(List<decimal> values) =>
        values.Count == 0 ? (0, 1) : (values.Min(), values.Max() > values.Min() ? values.Max() : values.Min() + 1);

    private static List<decimal> LevelsOf((decimal Least, decimal Most) extent)
    {
        var step = 0.01m;
        for (var turn = 0; step * 5 < extent.Most - extent.Least; turn++)
            step *= turn % 3 == 1 ? 2.5m : 2;
        var (first, last) = ((int)Math.Floor(extent.Least / step), (int)Math.Ceiling(extent.Most / step));
        return [.. Enumerable.Range(first, last - first + 1).Select(level => level * step)];
    }
}

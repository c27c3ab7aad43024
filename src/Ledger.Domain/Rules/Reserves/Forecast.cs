using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>
/// The forecast value of cross-zonal capacity for the exchange of energy (Allocation, Art. 7), in EUR/MW/h.
/// </summary>
/// <param name="referenceDays">It gives the inputs of each day that <see cref="ReferenceDays"/> names.</param>
public sealed class Forecast(
    SettlementDayContext context,
    Application application,
    Func<LocalDate, DayInputs> referenceDays
)
{
    private readonly NetworkElements _elements = new(context);

    /// <summary>
    /// Art. 7(4): the reference day is the latest earlier day of the same kind, unless the application names its own.
    /// Choice: a day is a bank holiday for a border if it is one in either zone.
    /// </summary>
    public static List<LocalDate> ReferenceDays(
        LocalDate day,
        Border border,
        Application application,
        ReferenceData reference
    )
    {
        if (application.DaysBack.Count > 0)
            return [.. application.DaysBack.Select(back => day.PlusDays(-back))];
        if (IsHoliday(day))
            return [Latest(earlier => earlier.DayOfWeek == IsoDayOfWeek.Sunday || IsHoliday(earlier))];
        if (IsWeekend(day))
            return [Latest(IsWeekend)];
        return [Latest(earlier => !IsWeekend(earlier) && !IsHoliday(earlier))];

        LocalDate Latest(Func<LocalDate, bool> fits) =>
            Enumerable.Range(1, int.MaxValue).Select(back => day.PlusDays(-back)).First(fits);

        static bool IsWeekend(LocalDate date) => date.DayOfWeek >= IsoDayOfWeek.Saturday;

        bool IsHoliday(LocalDate date) => IsHolidayIn(border.A, date) || IsHolidayIn(border.B, date);

        bool IsHolidayIn(Area area, LocalDate date) =>
            reference.HolidayOn(date, area) is not null
            || (reference.AreaOn(day, area)?.Zone is { } zone && reference.HolidayOn(date, zone) is not null);
    }

    /// <summary>
    /// Art. 7(2): the value on a day itself is Σ shadow price × positive sensitivity, over the network elements. It is
    /// 0 where nothing limits.
    /// </summary>
    public Dictionary<DayInterval, Fraction> ActualValues(Route route)
    {
        var elements = _elements.ValuesOn(context.Inputs, route);
        return context.Day.Quarters.ToDictionary(
            quarter => quarter,
            quarter => ValueOf(elements, quarter, route, quarter)
        );
    }

    /// <summary>Names the recorded values behind the forecast for some times, each with its reference day.</summary>
    public IEnumerable<(LocalDate Day, SeriesUsed Used)> SourcesOn(Route route, IEnumerable<DayInterval> times) =>
        from inputs in DaysOf(route)
        from element in _elements.CurvesOn(inputs, route)
        from quarter in times.SelectMany(context.Day.QuartersOf).Distinct()
        from used in element.Used(SameLocalTime(quarter, inputs.Day))
        select (inputs.Day.Date, used);

    /// <summary>Gives the forecast for each quarter-hour. Several reference days count equally.</summary>
    public Series ValueOn(Route route)
    {
        var days = DaysOf(route);
        foreach (var bare in days.Where(inputs => !inputs.KeysOf(SeriesKind.ShadowPrice).Any()))
            context.Notices.Add(
                $"the reference day {bare.Day} has no shadow price on record, so nothing counts as limiting there",
                context.Day.Whole
            );

        var elements = days.ConvertAll(inputs => (inputs.Day, Values: _elements.ValuesOn(inputs, route)));
        var forecast = new SeriesBuilder();
        foreach (var quarter in context.Day.Quarters)
        {
            var mean =
                elements.Sum(day => ValueOf(day.Values, SameLocalTime(quarter, day.Day), route, quarter)) / days.Count;
            var valueMicros = mean.IsZero
                ? 0
                : (long)(mean * application.FactorMicros).Round(1) + application.MarkupMicros;
            forecast.Extend(quarter, new(valueMicros));
        }
        return forecast.Build();
    }

    private List<DayInputs> DaysOf(Route route) =>
        ReferenceDays(context.Day.Date, route.Border, application, context.Inputs.Reference)
            .ConvertAll(day => referenceDays(day));

    /// <summary>Gives the mean value during <paramref name="time"/>. A doubt is a gap if the route has a limit.</summary>
    /// <param name="quarter">The value is wanted for this quarter-hour of the allocation's day.</param>
    private Fraction ValueOf(List<Series> elements, DayInterval time, Route route, DayInterval quarter)
    {
        if (context.Inputs[new(SeriesKind.FallbackCapacity, Route: route)].Touches(quarter))
        {
            foreach (
                var (_, doubt) in elements
                    .SelectMany(element => element.Within(time))
                    .Where(step => step.Reading.IsDoubt)
            )
                context.Gaps.Add(doubt.Label!, quarter);
        }
        return elements.Sum(element => element.Integral(time)) / time.Hours;
    }

    /// <summary>Choice: a repeated hour counts by its first pass, and a skipped one by the hour after it.</summary>
    private DayInterval SameLocalTime(DayInterval quarter, MarketDay other)
    {
        var time = context.Day.At(quarter.Start).InZone(MarketTime.Zone).TimeOfDay;
        var start = other.SecondOf(other.Date.At(time).InZoneLeniently(MarketTime.Zone).ToInstant());
        return new(start, start + quarter.Seconds);
    }
}

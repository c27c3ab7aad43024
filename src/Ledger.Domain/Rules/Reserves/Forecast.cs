using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>The forecast value of cross-zonal capacity for the exchange of energy (Allocation, Art. 7), in EUR/MW/h.</summary>
/// <param name="inputsOf">Has each day that <see cref="ReferenceDays"/> names.</param>
public sealed class Forecast(SettlementDayContext context, Application application, Func<LocalDate, DayInputs> inputsOf)
{
    /// <summary>Art. 7(4). Choice: a day is a bank holiday for a border if it is one in either zone.</summary>
    public static List<LocalDate> ReferenceDays(
        LocalDate day,
        Border border,
        Application application,
        FactBook reference
    )
    {
        if (application.DaysBack.Count > 0)
            return [.. application.DaysBack.Select(back => day.PlusDays(-back))];
        Func<LocalDate, bool> fits =
            IsHoliday(day) ? earlier => earlier.DayOfWeek == IsoDayOfWeek.Sunday || IsHoliday(earlier)
            : IsWeekend(day) ? IsWeekend
            : earlier => !IsWeekend(earlier) && !IsHoliday(earlier);
        return [Enumerable.Range(1, int.MaxValue).Select(back => day.PlusDays(-back)).First(fits)];

        static bool IsWeekend(LocalDate date) => date.DayOfWeek >= IsoDayOfWeek.Saturday;

        bool IsHoliday(LocalDate date) =>
            new[] { border.A, border.B }
                .SelectMany(area =>
                    (Area[])[area, new DayRegister(reference, day, ParameterDefaults.None).ZoneOf(area) ?? area]
                )
                .Any(area => reference.On(date, FactTables.Holidays, $"{area} {date.Iso()}").Count > 0);
    }

    /// <summary>Art. 7(2): Σ shadow price × positive sensitivity, on the day itself. It is 0 where nothing limits.</summary>
    public static Fraction Actual(DayInputs inputs, Route route, DayInterval quarter) =>
        inputs
            .KeysOf(SeriesKind.ShadowPrice)
            .Where(key => key.Route == route)
            .Sum(key =>
                Series
                    .Combine(
                        inputs[key].Clip(quarter),
                        inputs[key with { Kind = SeriesKind.Sensitivity }].Clip(quarter),
                        static (price, sensitivity) =>
                            (price, sensitivity) is ({ } eur, { Numerator: > 0 } part)
                                ? Reading.Of(eur.Numerator * part.Numerator, Micros.One * Micros.One)
                                : null
                    )
                    .Integral(quarter)
            ) / quarter.Hours;

    /// <summary>For each quarter-hour. Several reference days count equally.</summary>
    public Series Of(Route route)
    {
        var days = ReferenceDays(context.Day.Date, route.Border, application, context.Inputs.Reference)
            .ConvertAll(day => inputsOf(day));
        foreach (var bare in days.Where(inputs => !inputs.KeysOf(SeriesKind.ShadowPrice).Any()))
            context.Notices.Add(
                $"the reference day {bare.Day} has no shadow price on record, so nothing counts as limiting there",
                context.Day.Whole
            );
        return Series.Of(
            from quarter in context.Day.Quarters
            let mean = days.Sum(inputs => Actual(inputs, route, SameLocalTime(quarter, inputs.Day))) / days.Count
            select (quarter, mean.IsZero ? 0 : (long)(mean * application.Factor).Round(1) + application.Markup)
        );
    }

    /// <summary>Choice: a repeated hour counts by its first pass, and a skipped one by the hour after it.</summary>
    private DayInterval SameLocalTime(DayInterval quarter, MarketDay other)
    {
        var start = (int)(
            (other.Date + context.Day.At(quarter.Start).InZone(MarketTime.Zone).TimeOfDay)
                .InZoneLeniently(MarketTime.Zone)
                .ToInstant()
                .ToUnixTimeSeconds() - other.StartUnix
        );
        return new(start, start + quarter.Seconds);
    }
}

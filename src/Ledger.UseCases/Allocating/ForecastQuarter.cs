using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;
using Ledger.UseCases.Checking;

namespace Ledger.UseCases.Allocating;

/// <summary>The forecast value of a route in one quarter-hour, and its actual value where that is known.</summary>
internal sealed record ForecastQuarter(
    string? ApplicationName,
    Route Route,
    Interval Time,
    Fraction Expected,
    Fraction? Actual,
    string Reference
)
{
    public static List<ForecastQuarter> AllOf(
        Check check,
        SettlementDayContext context,
        Func<LocalDate, DayInputs> days
    ) =>
        [
            .. from application in context.Inputs.Reference.ApplicationsOn(context.Day.Date)
            from route in AllocationLimit.Routes(context.Inputs)
            where new ReserveZones(context).Spans(application, route) && check.Concerns(context, route.From, route.To)
            let forecast = new Forecast(context, application, days).ValueOn(route)
            let actual = new Forecast(context, application, days).ActualValues(route)
            let reference = string.Join(
                ' ',
                Forecast
                    .ReferenceDays(context.Day.Date, route.Border, application, context.Inputs.Reference)
                    .Select(day => day.Iso())
            )
            let isKnown = context.Inputs.KeysOf(SeriesKind.ShadowPrice).Any()
            from quarter in context.Day.Quarters
            where context.Inputs[new(SeriesKind.FallbackCapacity, Route: route)].Touches(quarter)
            select new ForecastQuarter(
                application.Name,
                route,
                context.Day.At(quarter),
                forecast.At(quarter.Start)!.Value.Value,
                isKnown ? actual[quarter] : (Fraction?)null,
                reference
            ),
        ];
}

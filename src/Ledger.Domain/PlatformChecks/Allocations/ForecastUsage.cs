using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Domain.PlatformChecks.Allocations;

/// <summary>
/// Notes which shadow prices, holidays and applications a forecast would read. The limits of later days may arrive
/// later, so a reference day's shadow prices count as read whether or not those limits are on record.
/// </summary>
internal sealed class ForecastUsage(SettlementDayContext context, DayUsage usage)
{
    /// <summary>A default reference day lies no further back than this, unless two whole weeks are holidays.</summary>
    private const int MostDefaultDaysBack = 14;

    private readonly ReserveZones _zones = new(context);

    private DayInputs Inputs => context.Inputs;

    private LocalDate Today => context.Day.Date;

    private List<Application> Applications => field ??= Inputs.Reference.ApplicationsOn(Today);

    private List<Forecasting> LaterForecasts =>
        field ??= [
            .. Enumerable
                .Range(1, MostDefaultDaysBack)
                .Union(Applications.SelectMany(application => application.DaysBack))
                .Select(days => Today.PlusDays(days))
                .SelectMany(Inputs.Reference.ApplicationsOn, (day, application) => new Forecasting(day, application)),
        ];

    public void Note()
    {
        foreach (var route in AllocationLimit.Routes(Inputs))
            NoteOwnDay(route);

        var byRoute = Inputs
            .Keys(key => AllocationInputs.OfReferenceDay.Contains(key.Kind))
            .GroupBy(key => key.Route!.Value);
        foreach (var keys in byRoute)
        {
            foreach (var key in keys)
                usage.PassOver(
                    key,
                    "no application forecasts their border from this day, or their element lacks a shadow price or a sensitivity"
                );
            if (LaterForecasts.Find(later => RefersToToday(later, keys.Key)) is not { } forecasting)
                continue;
            NoteTerms(forecasting, keys.Key);
            NoteElements(keys.Key, [context.Day.Whole]);
        }
    }

    /// <summary>The day's own shadow prices give the actual value, against which the forecast is held.</summary>
    private void NoteOwnDay(Route route)
    {
        var applications = Applications.FindAll(application => _zones.Spans(application, route));
        foreach (var application in applications)
            NoteTerms(new(Today, application), route);
        if (applications.Count > 0)
            NoteElements(route, [.. Inputs[new(SeriesKind.FallbackCapacity, Route: route)].Intervals]);
    }

    private bool RefersToToday(Forecasting later, Route route) =>
        _zones.Spans(later.Application, route) && ReferenceDays(later, route).Contains(Today);

    private void NoteElements(Route route, List<DayInterval> times)
    {
        foreach (var element in new NetworkElements(context).CurvesOn(Inputs, route))
        {
            foreach (var valued in times.SelectMany(element.Values.IntervalsWithin))
                usage.Add(element, valued);
        }
    }

    private void NoteTerms(Forecasting forecasting, Route route)
    {
        if (forecasting.Application.Name is { } name)
            usage.AddReference(FactTables.Applications, name);
        if (forecasting.Application.DaysBack.Count > 0)
            return;

        var sides = route
            .Areas()
            .Union(route.Areas().Select(side => Inputs.Reference.AreaOn(Today, side)?.Zone ?? side));
        foreach (var date in new DayRange(ReferenceDays(forecasting, route).Min(), forecasting.Day).Days)
        {
            foreach (var side in sides)
                usage.AddReference(FactTables.Holidays, Holiday.KeyOf(side, date));
        }
    }

    private List<LocalDate> ReferenceDays(Forecasting forecasting, Route route) =>
        Forecast.ReferenceDays(forecasting.Day, route.Border, forecasting.Application, Inputs.Reference);

    private sealed record Forecasting(LocalDate Day, Application Application);
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Reserves;
using Ledger.Evidence.Log;

namespace Ledger.UseCases.Allocating;

/// <summary>Reads only the events that an allocation rests on, since a day's flows and prices are far larger.</summary>
internal static class AllocationEvents
{
    public static EventFilter OfOwnDays(Snapshot snapshot, DayRange days) =>
        snapshot.DayInputs.Only(AllocationInputs.OfOwnDay, AllocationInputs.TimedTables) with
        {
            Days = days,
        };

    public static EventFilter OfReferenceDays(Snapshot snapshot, DayRange days) =>
        snapshot.DayInputs.Only(AllocationInputs.OfReferenceDay, []) with
        {
            Days = days,
        };

    public static Task<DayEvents> OwnDayAsync(Snapshot snapshot, LocalDate day) =>
        InForceAsync(snapshot, day, OfOwnDays(snapshot, DayRange.Of(day)));

    public static async Task<DayInputs> ReferenceDayAsync(Snapshot snapshot, LocalDate day) =>
        (await InForceAsync(snapshot, day, OfReferenceDays(snapshot, DayRange.Of(day)))).InForce(snapshot.Reference);

    /// <summary>Gives each day that a forecast for the day of <paramref name="inputs"/> refers to.</summary>
    public static IEnumerable<LocalDate> ReferenceDates(DayInputs inputs) =>
        (
            from application in inputs.Reference.ApplicationsOn(inputs.Day.Date)
            from route in AllocationLimit.Routes(inputs)
            from date in Forecast.ReferenceDays(inputs.Day.Date, route.Border, application, inputs.Reference)
            select date
        ).Distinct();

    private static async Task<DayEvents> InForceAsync(Snapshot snapshot, LocalDate day, EventFilter filter) =>
        new(new(day), await snapshot.ReadAsync<LedgerEvent>(filter with { Without = snapshot.InForce.Without }));
}

namespace Ledger.Domain.Inputs;

/// <summary>One of the runs in which a period is stated, such as the initial one or the first correction.</summary>
/// <param name="Due">Its statements are to be final by the end of this day.</param>
/// <param name="DisputeDays">For so many days after it became final, a statement of this run may be disputed.</param>
public sealed record ScheduledRun(string Name, LocalDate Due, int? DisputeDays);

/// <summary>Reads the settlement calendar.</summary>
public static class SettlementCalendar
{
    /// <summary>
    /// Lists the runs of a period in order. They are those in force on its last day, and are due so many days after the end
    /// of that day's month.
    /// </summary>
    public static List<ScheduledRun> RunsOf(DayRange period, FactBook reference)
    {
        if (!period.HasLast)
            return [];

        var monthEnd = period.Last.With(DateAdjusters.EndOfMonth);
        return
        [
            .. from row in reference.On(period.Last, FactTables.SettlementCalendar)
            let run = new ScheduledRun(
                row["run"],
                monthEnd.PlusDays(int.Parse(row["due_days"])),
                row.Find("dispute_days") is { } days ? int.Parse(days) : null
            )
            orderby run.Due
            select run,
        ];
    }
}

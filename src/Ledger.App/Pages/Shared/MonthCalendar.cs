namespace Ledger.App.Pages.Shared;

/// <summary>The days of some months, each with its state.</summary>
/// <param name="Days">They are rows of the report of days, by their dates.</param>
public sealed record MonthCalendar(LocalDate FirstMonth, IReadOnlyDictionary<string, Row> Days)
{
    /// <summary>Gets the first day of each month that has something on record, or that of the first month.</summary>
    public IEnumerable<LocalDate> Months =>
        Days
            .Keys.Select(day => MarketTime.ParseDate(day).With(DateAdjusters.StartOfMonth))
            .Distinct()
            .DefaultIfEmpty(FirstMonth);

    /// <summary>A day without a complete run is incomplete, whether it has none or a provisional one.</summary>
    public static string StateOf(Row day) =>
        (day["state"].Text, day["statements"].Text) switch
        {
            ("settled", "issued") => "issued",
            ("unsettled" or "provisional" or "missing", _) => "incomplete",
            var (state, _) => state!,
        };

    public static bool AwaitsDeliveries(Row day) => day["deliveries"].Text is "partial" or "missing";

    public static string NoteOf(Row day) =>
        day["state"].Text == "missing"
            ? "nothing delivered"
            : RunOf(day) + (AwaitsDeliveries(day) ? ", deliveries missing" : "");

    private static string RunOf(Row day) =>
        day["state"].Text == "unsettled"
            ? "no run yet"
            : $"run {day["run"]}{(day["state"].Text == "provisional" ? ", provisional" : day["statements"].Text == "draft" ? ", drafted" : "")}";
}

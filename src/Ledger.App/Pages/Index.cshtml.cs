using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.Reporting;

namespace Ledger.App.Pages;

/// <summary>The calendar: each day and its state.</summary>
[Needs(Right.ReadOwn)]
public sealed class IndexPage : LedgerPage
{
    public override string Title => "Calendar";

    public IReadOnlyDictionary<string, Row> Days { get; private set; } = new Dictionary<string, Row>();

    /// <summary>The first day of each month that has something on record, or of the period's first.</summary>
    public IReadOnlyList<LocalDate> Months { get; private set; } = [];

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

    public string MonthLink(int months) => Link("/", ("period", Query.Period.First.PlusMonths(months).Iso()[..7]));

    protected override async Task LoadAsync()
    {
        var months = new DayRange(
            Query.Period.First.With(DateAdjusters.StartOfMonth),
            Query.Period.Last.With(DateAdjusters.EndOfMonth)
        );
        Days = (await GridAsync(await AskAsync(new DaysReport(), Query with { Period = months }))).Rows.ToDictionary(
            day => day["day"].Text!
        );
        Months =
        [
            .. Days
                .Keys.Select(day => MarketTime.ParseDate(day).With(DateAdjusters.StartOfMonth))
                .Distinct()
                .DefaultIfEmpty(months.First),
        ];
        Download = Api($"days/{months}");
    }
}

using Ledger.Domain.Inputs;

namespace Ledger.Domain.PlatformChecks.Allocations;

/// <summary>A step of one day's allocation, when it was due and when it was taken (Allocation, Art. 5(1) and 13).</summary>
/// <param name="Due">None where it follows another step that is not on record.</param>
public sealed record Deadline(
    string? Application,
    string Step,
    string Article,
    Instant? Earliest,
    Instant? Due,
    Instant? Done
)
{
    public static IReadOnlyList<string> Steps { get; } =
    ["gate-closure", "results", "platforms", "bidders", "participants", "bids", "forecast", "allocation", "use"];

    public bool IsMissed => Done > Due || Done < Earliest;

    /// <summary>Choice: the day-ahead capacities are final at 10:30, and that market closes at 12:00, on the day before.</summary>
    public static IEnumerable<Deadline> Of(DayInputs inputs)
    {
        var (day, hour) = (inputs.Day, Duration.FromHours(1));
        var rows = inputs.Rows(FactTables.Publications).ToLookup(row => row.Find("application"));
        foreach (
            var application in inputs
                .KeysOf(SeriesKind.Allocated)
                .Select(key => key.Name)
                .Union(rows.Select(same => same.Key))
        )
        {
            (string Step, string Article, Instant? Due)[] steps =
            [
                ("gate-closure", "5(1)(a)", Eve(10, 30)),
                ("platforms", "5(1)(c)", Done("results") + hour),
                ("bidders", "5(1)(d)", Eve(11, 0)),
                ("participants", "5(1)(e)", Eve(11, 0)),
                ("bids", "13(2)", Done("bidders") + hour),
                ("forecast", "13(3)", Done("results") + hour * 24),
                ("allocation", "13(4)", day.At(0) - hour * 6),
                ("use", "13(5)", new MarketDay(day.Date.PlusDays(8)).At(0)),
            ];
            foreach (var (step, article, due) in steps)
                yield return new(
                    application,
                    step,
                    article,
                    step == "gate-closure" ? new MarketDay(day.Date.PlusDays(-7)).At(0) : null,
                    due,
                    Done(step)
                );

            Instant? Done(string step) =>
                rows[application].FirstOrDefault(row => row["step"] == step) is { } row
                    ? MarketTime.ParseInstant(row["published_at"])
                    : null;
        }

        Instant Eve(int hours, int minutes) =>
            day.Date.PlusDays(-1).At(new(hours, minutes)).InZoneLeniently(MarketTime.Zone).ToInstant();
    }
}

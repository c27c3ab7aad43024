using Ledger.Domain.Inputs;

namespace Ledger.Domain.PlatformChecks.Allocations;

/// <summary>
/// A step of one day's allocation, with when it was due and when it was taken (Allocation, Art. 5(1) and 13).
/// </summary>
/// <param name="Due">It is null where the step follows another one that is not on record.</param>
public sealed record Deadline(
    string? Application,
    string Step,
    string Article,
    Instant? Earliest,
    Instant? Due,
    Instant? Done
)
{
    public bool IsMissed => Done > Due || Done < Earliest;

    /// <summary>Gives the deadlines of each application that has an allocation or a publication on the day.</summary>
    public static IEnumerable<Deadline> All(DayInputs inputs)
    {
        var publications = inputs.Publications.ToLookup(publication => publication.Application);
        var applications = inputs
            .KeysOf(SeriesKind.Allocated)
            .Select(key => key.Name)
            .Union(publications.Select(same => same.Key));
        return applications.SelectMany(application =>
            ForApplication(inputs.Day, application, publications[application])
        );
    }

    /// <summary>
    /// Choice: the day-ahead capacities are final at 10:30, and that market closes at 12:00, on the day before.
    /// </summary>
    private static List<Deadline> ForApplication(
        MarketDay day,
        string? application,
        IEnumerable<Publication> publications
    )
    {
        var hour = Duration.FromHours(1);
        return
        [
            Step(Publication.GateClosure, "5(1)(a)", OnTheEve(10, 30), earliest: Midnight(daysOn: -7)),
            Step(Publication.Platforms, "5(1)(c)", Done(Publication.Results) + hour),
            Step(Publication.Bidders, "5(1)(d)", OnTheEve(11, 0)),
            Step(Publication.Participants, "5(1)(e)", OnTheEve(11, 0)),
            Step(Publication.Bids, "13(2)", Done(Publication.Bidders) + hour),
            Step(Publication.Forecast, "13(3)", Done(Publication.Results) + 24 * hour),
            Step(Publication.Allocation, "13(4)", day.At(0) - 6 * hour),
            Step(Publication.Use, "13(5)", Midnight(daysOn: 8)),
        ];

        Deadline Step(string step, string article, Instant? due, Instant? earliest = null) =>
            new(application, step, article, earliest, due, Done(step));

        Instant? Done(string step) => publications.FirstOrDefault(publication => publication.Step == step)?.PublishedAt;

        Instant Midnight(int daysOn) => new MarketDay(day.Date.PlusDays(daysOn)).At(0);

        Instant OnTheEve(int hours, int minutes) =>
            day.Date.PlusDays(-1).At(new(hours, minutes)).InZoneLeniently(MarketTime.Zone).ToInstant();
    }
}

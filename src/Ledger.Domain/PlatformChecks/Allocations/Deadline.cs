using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Allocations;

/// <summary>
/// A step of one day's allocation, with when it was due and when it was taken (Allocation, Art. 5(1) and 13).
/// </summary>
/// <param name="Due">It is null where the step follows another one, or precedes a use, that is not on record.</param>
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
    public static IEnumerable<Deadline> All(SettlementDayContext context)
    {
        var inputs = context.Inputs;
        var publications = inputs.Publications.ToLookup(publication => publication.Application);
        var applications = inputs
            .KeysOf(SeriesKind.Allocated)
            .Select(key => key.Name)
            .Union(publications.Select(same => same.Key));
        return applications.SelectMany(application => ForApplication(context, application, publications[application]));
    }

    private static List<Deadline> ForApplication(
        SettlementDayContext context,
        string? application,
        IEnumerable<Publication> publications
    )
    {
        var (day, hour) = (context.Day, Duration.FromHours(1));
        var isDated = context.Applies(RuleChange.AllocationTimes);
        var capacitiesFinal = OnTheEve(isDated ? context.Register.DayAheadCapacityTime : new(10, 30));
        var marketCloses = OnTheEve(isDated ? context.Register.DayAheadClosureTime : new(12, 0));
        var firstUse = isDated ? FirstUse(context.Inputs, application) : day.At(0);
        return
        [
            Step(Publication.GateClosure, "5(1)(a)", capacitiesFinal, earliest: Midnight(daysOn: -7)),
            Step(Publication.Platforms, "5(1)(c)", Done(Publication.Results) + hour),
            Step(Publication.Bidders, "5(1)(d)", marketCloses - hour),
            Step(Publication.Participants, "5(1)(e)", marketCloses - hour),
            Step(Publication.Bids, "13(2)", Done(Publication.Bidders) + hour),
            Step(Publication.Forecast, "13(3)", Done(Publication.Results) + 24 * hour),
            Step(Publication.Allocation, "13(4)", firstUse - 6 * hour),
            Step(Publication.Use, "13(5)", Midnight(daysOn: 8)),
        ];

        Deadline Step(string step, string article, Instant? due, Instant? earliest = null) =>
            new(application, step, article, earliest, due, Done(step));

        Instant? Done(string step) => publications.FirstOrDefault(publication => publication.Step == step)?.PublishedAt;

        Instant Midnight(int daysOn) => new MarketDay(day.Date.PlusDays(daysOn)).At(0);

        Instant OnTheEve(LocalTime time) => day.Date.PlusDays(-1).At(time).InZoneLeniently(MarketTime.Zone).ToInstant();
    }

    /// <summary>Gives the start of the first period in which an application has any capacity allocated.</summary>
    private static Instant? FirstUse(DayInputs inputs, string? application) =>
        inputs
            .KeysOf(SeriesKind.Allocated)
            .Where(key => key.Name == application)
            .SelectMany(key => inputs[key].Within(inputs.Day.Whole))
            .Where(step => step.Reading.Numerator > 0)
            .Min(step => (Instant?)inputs.Day.At(step.Interval.Start));
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.CapacityLimits;

/// <summary>
/// An adjustment, a suspension or the end of one, and whether it was justified and published in time (Netting,
/// Art. 4(4)-(5) and 7(2)).
/// </summary>
/// <param name="Kind">It is <c>adjustment</c>, <c>suspension</c> or <c>restoration</c>.</param>
/// <param name="Where">It names the route or the area.</param>
/// <param name="Due">It is null for a technical limit of an HVDC link, which has no deadline.</param>
public sealed record Restriction(
    string Kind,
    string Id,
    string Where,
    Instant Start,
    Party? By,
    string? Reason,
    Instant? Due,
    Instant? Published
)
{
    /// <summary>Says what is wrong with the restriction, if anything is.</summary>
    public string? Fault
    {
        get
        {
            List<string> faults = [];
            if (Reason is null)
                faults.Add("no justification");
            if (Published > Due)
                faults.Add("published late");
            if (Published is null && Due is not null)
                faults.Add("no publication on record");
            return faults.Count == 0 ? null : string.Join(", ", faults);
        }
    }

    /// <summary>Gives the restrictions that start on the day, in order of time.</summary>
    public static IEnumerable<Restriction> StartingOn(SettlementDayContext context)
    {
        List<Restriction> found = [];
        foreach (var adjustment in context.Inputs.CapacityAdjustments)
        {
            var start = adjustment.Span.Start;
            if (IsToday(start))
                found.Add(
                    new(
                        "adjustment",
                        adjustment.Id,
                        adjustment.Route.ToString(),
                        start,
                        adjustment.RequestedBy,
                        adjustment.Reason,
                        adjustment.IsHvdcLimit ? null : DueAfter(start),
                        adjustment.PublishedAt
                    )
                );
        }
        foreach (var suspension in context.Inputs.Suspensions)
        {
            if (IsToday(suspension.Span.Start))
                found.Add(Announced("suspension", suspension, suspension.Span.Start, suspension.PublishedAt));

            // A suspension that ends at midnight is restored in the day that it is on record for.
            if (IsToday(suspension.Span.End - Duration.Epsilon))
                found.Add(Announced("restoration", suspension, suspension.Span.End, suspension.EndPublishedAt));
        }
        return found.OrderBy(restriction => restriction.Start);

        bool IsToday(Instant time) => MarketTime.DayOf(time) == context.Day.Date;

        Restriction Announced(string kind, Suspension suspension, Instant time, Instant? published) =>
            new(
                kind,
                suspension.Id,
                suspension.Area.Code,
                time,
                context.Register.TsoOf(suspension.Area),
                suspension.Reason,
                DueAfter(time),
                published
            );
    }

    /// <summary>
    /// A publication is due 30 minutes after the end of the quarter-hour in which its subject starts.
    /// </summary>
    internal static Instant DueAfter(Instant start)
    {
        var quarter = start.ToUnixTimeSeconds() / MarketTime.QuarterSeconds;
        return Instant.FromUnixTimeSeconds((quarter + 1) * MarketTime.QuarterSeconds) + Duration.FromMinutes(30);
    }
}

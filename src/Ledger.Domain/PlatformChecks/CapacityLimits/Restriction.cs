using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.CapacityLimits;

/// <summary>An adjustment, a suspension or its end, and whether it was justified and published in time (Netting, Art. 4(4)-(5) and 7(2)).</summary>
/// <param name="Due">None for a technical limit of an HVDC link, which has no deadline.</param>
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
    private static readonly Duration Grace = Duration.FromMinutes(30);

    /// <summary>What is wrong with it, if anything.</summary>
    public string? Fault => new[]
        {
            Reason is null ? "no justification" : null,
            Published > Due ? "published late"
            : Published is null && Due is not null ? "no publication on record"
            : null,
        }.OfType<string>().ToList() is [_, ..] faults ? string.Join(", ", faults) : null;

    /// <summary>Each on the day on which it starts.</summary>
    public static IEnumerable<Restriction> Of(SettlementDayContext context)
    {
        var adjustments = context
            .Inputs.Rows(FactTables.CapacityAdjustments)
            .Select(row =>
                From("adjustment", row, $"{FactTables.RouteOf(row)}", new(row["requested_by"]), "start", "published_at")
                    is var found
                && row.Find("kind") == "hvdc"
                    ? found with
                    {
                        Due = null,
                    }
                    : found
            );
        var suspensions = context
            .Inputs.Rows(FactTables.Suspensions)
            .SelectMany(row =>
                context.Register.TsoOf(new(row["area"])) is var tso
                    ? new[]
                    {
                        From("suspension", row, row["area"], tso, "start", "published_at"),
                        From("restoration", row, row["area"], tso, "end", "end_published_at"),
                    }
                    : []
            );
        // A suspension that ends at midnight is restored in the day that it is on record for.
        return adjustments
            .Concat(suspensions)
            .Where(found =>
                MarketTime.DayOf(found.Start - (found.Kind == "restoration" ? Duration.Epsilon : Duration.Zero))
                == context.Day.Date
            )
            .OrderBy(found => found.Start);
    }

    private static Restriction From(string kind, Cells row, string where, Party? by, string time, string published)
    {
        var start = MarketTime.ParseInstant(row[time]);
        var quarterEnd = Instant.FromUnixTimeSeconds(
            (start.ToUnixTimeSeconds() / MarketTime.QuarterSeconds + 1) * MarketTime.QuarterSeconds
        );
        return new(
            kind,
            row["id"],
            where,
            start,
            by,
            row.Find("reason"),
            quarterEnd + Grace,
            row.Find(published) is { } text ? MarketTime.ParseInstant(text) : null
        );
    }
}

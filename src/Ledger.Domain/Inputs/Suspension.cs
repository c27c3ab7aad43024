namespace Ledger.Domain.Inputs;

/// <summary>A time in which an area takes no part in netting (Netting, Art. 7).</summary>
/// <param name="Interval">This part of <paramref name="Span"/> lies in the day.</param>
/// <param name="EndPublishedAt">The area's return was published at this time.</param>
public sealed record Suspension(
    string Id,
    Area Area,
    Interval Span,
    DayInterval Interval,
    string? Reason,
    Instant? PublishedAt,
    Instant? EndPublishedAt
) : ITimedInput
{
    internal static Suspension From(Cells row, MarketDay day)
    {
        var span = FactTables.GivenInterval(row);
        return new(
            row["id"],
            row.ReadArea("area"),
            span,
            day.Clip(span),
            row.Find("reason"),
            row.FindInstantIn("published_at"),
            row.FindInstantIn("end_published_at")
        );
    }
}

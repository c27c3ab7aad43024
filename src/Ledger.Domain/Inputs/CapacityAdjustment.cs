namespace Ledger.Domain.Inputs;

/// <summary>
/// A TSO's request to limit one direction of a border (Netting, Art. 4(2)(d); Settlement, Art. 6(1)).
/// </summary>
/// <param name="Span">The limit is in force for this whole time.</param>
/// <param name="Interval">This part of the span lies in the day.</param>
/// <param name="IsHvdcLimit">It is true for a technical limit of an HVDC link.</param>
public sealed record CapacityAdjustment(
    string Id,
    Route Route,
    Interval Span,
    DayInterval Interval,
    Party RequestedBy,
    long LimitMwMicros,
    bool IsHvdcLimit,
    string? Reason,
    Instant? PublishedAt
) : ITimedInput
{
    /// <summary>Tells whether the limit held the flow back. It is null where the record does not say.</summary>
    public bool? IsBinding { get; private init; }

    internal static CapacityAdjustment From(Cells row, MarketDay day)
    {
        var span = FactTables.GivenInterval(row);
        return new(
            row["id"],
            FactTables.RouteOf(row),
            span,
            day.Clip(span),
            row.ReadParty("requested_by"),
            row.MicrosOf("limit_mw") ?? 0,
            IsHvdcLimit: row.Find("kind") == "hvdc",
            row.Find("reason"),
            row.FindInstantIn("published_at")
        )
        {
            IsBinding = row.Find("binding") is null ? null : row.ReadYesOrNo("binding"),
        };
    }
}

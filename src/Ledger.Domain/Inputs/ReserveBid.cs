namespace Ledger.Domain.Inputs;

/// <summary>Says which periods of a reserve bid must be accepted in one ratio.</summary>
public enum BlockKind
{
    /// <summary>The periods of one row are accepted together.</summary>
    Row,

    /// <summary>All rows with the bid's id are accepted together.</summary>
    AllRows,

    /// <summary>Each period is accepted by itself.</summary>
    None,
}

/// <summary>One row of a bid of balancing capacity (Allocation, Art. 3).</summary>
/// <param name="Interval">This part of <paramref name="Span"/> lies in the day.</param>
/// <param name="MinMw">No less can be accepted, unless the bid is rejected.</param>
/// <param name="LinkedTo">It names a bid that must be accepted in no lower a ratio.</param>
/// <param name="ExclusiveGroup">At most one bid of the group is accepted for any period.</param>
public sealed record ReserveBid(
    string Id,
    Product Product,
    Area Area,
    Direction Direction,
    Interval Span,
    DayInterval Interval,
    decimal Mw,
    decimal PricePerMwHour,
    decimal MinMw,
    BlockKind Block,
    string? LinkedTo,
    string? ExclusiveGroup
) : ITimedInput
{
    internal static ReserveBid From(Cells row, MarketDay day)
    {
        var span = FactTables.GivenInterval(row);
        var block = row.Find("block") switch
        {
            "yes" => BlockKind.AllRows,
            "no" => BlockKind.None,
            _ => BlockKind.Row,
        };
        return new(
            row["id"],
            row.ReadProduct(),
            row.ReadArea("area"),
            row.ReadDirection(),
            span,
            day.Clip(span),
            row.ReadDecimal("mw"),
            row.ReadDecimal("price_per_mw_h"),
            MinMw: row.Find("min_mw") is null ? 0 : row.ReadDecimal("min_mw"),
            block,
            row.Find("linked_to"),
            row.Find("exclusive_group")
        );
    }
}

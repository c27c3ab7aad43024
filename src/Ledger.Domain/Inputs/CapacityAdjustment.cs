namespace Ledger.Domain.Inputs;

/// <summary>A TSO's request to limit a border, for the part of it that lies in one day.</summary>
public sealed record CapacityAdjustment(string Id, Route Route, DayInterval Interval, Party RequestedBy)
{
    public static CapacityAdjustment From(Cells row, MarketDay day) =>
        new(
            row["id"],
            FactTables.RouteOf(row),
            day.Clip(FactTables.IntervalOf(FactTables.CapacityAdjustments, row)),
            new(row["requested_by"])
        );
}

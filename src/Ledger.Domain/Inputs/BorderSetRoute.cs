namespace Ledger.Domain.Inputs;

/// <summary>One route of a set of borders, whose net flows share a limit (Netting, Art. 4(2)).</summary>
/// <param name="Interval">The route belongs to the set during this part of the day.</param>
/// <param name="LimitMwMicros">This is the limit of the whole set.</param>
public sealed record BorderSetRoute(string SetId, Route Route, DayInterval Interval, long LimitMwMicros) : ITimedInput
{
    internal static BorderSetRoute From(Cells row, MarketDay day) =>
        new(
            row["id"],
            FactTables.RouteOf(row),
            day.Clip(FactTables.GivenInterval(row)),
            row.MicrosOf("set_limit_mw") ?? 0
        );
}

namespace Ledger.Domain.Inputs;

/// <summary>What it cost to ensure firmness during a curtailment (Allocation, Art. 11(5)).</summary>
/// <param name="BorneBy">The weights sum to 1. The list is empty if no shares are on record.</param>
public sealed record FirmnessCost(Fraction Eur, Party PaidBy, IReadOnlyList<PartyWeight> BorneBy);

/// <summary>A cut in the firm capacity of a route (Allocation, Art. 11(4)).</summary>
/// <param name="Interval">This part of <paramref name="Span"/> lies in the day.</param>
/// <param name="CapacityMw">This is the firm capacity before the cut, for energy and reserves together.</param>
public sealed record Curtailment(
    string Id,
    Route Route,
    Interval Span,
    DayInterval Interval,
    Fraction CurtailedMw,
    Fraction CapacityMw,
    Party RequestedBy,
    FirmnessCost? Cost
) : ITimedInput
{
    internal static Curtailment From(Cells row, MarketDay day)
    {
        var span = FactTables.GivenInterval(row);
        return new(
            row["id"],
            FactTables.RouteOf(row),
            span,
            day.Clip(span),
            row.ReadExact("curtailed_mw"),
            row.ReadExact("capacity_mw"),
            row.ReadParty("requested_by"),
            CostIn(row)
        );
    }

    private static FirmnessCost? CostIn(Cells row)
    {
        if (row.FindExactIn("firmness_cost_eur") is not { } eur)
            return null;

        // Shares are recorded as ELIA=3/4;RTE=1/4.
        var bearers = (row.Find("borne_by")?.Split(';') ?? [])
            .Select(share => share.Split('='))
            .Select(sides => new PartyWeight(new(sides[0]), Fraction.Parse(sides[1])));
        return new(eur, row.ReadParty("paid_by"), [.. bearers]);
    }
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>A cut in a border's firm capacity, shared in proportion between energy and reserves (Allocation, Art. 11(4)).</summary>
public static class Curtailment
{
    /// <summary>The whole of a capacity, in the units in which cuts are added up.</summary>
    private const long Cut = 1_000_000_000_000_000;

    /// <summary>The capacity of all products on a route that is still there for reserves.</summary>
    public static Series Firm(DayInputs inputs, Route route) =>
        Series.Sum(
            inputs.KeysOf(SeriesKind.Allocated).Where(key => key.Route == route).Select(key => Firm(inputs, key))
        );

    public static Series Firm(DayInputs inputs, SeriesKey allocation)
    {
        var cuts = Series.Sum(
            inputs
                .Rows(FactTables.Curtailments)
                .Where(row => FactTables.RouteOf(row) == allocation.Route)
                .Select(row =>
                    Series.Constant(
                        inputs.Day.Clip(FactTables.GivenInterval(row)),
                        new((long)(Micros.Parse(row["curtailed_mw"]) / Micros.Parse(row["capacity_mw"])).Round(Cut))
                    )
                )
        );
        return Series.Combine(inputs[allocation], cuts, static (mw, cut) =>
            mw is { } allocated && cut is { } part
                ? new Reading(
                    (long)(allocated.Value * new Fraction(Math.Max(Cut - part.Numerator, 0), Cut)).Round(Micros.One)
                )
                : mw
        );
    }
}

public sealed record FirmnessCalculation(
    Entry Entry,
    string Id,
    Party PaidBy,
    Fraction CostEur,
    IReadOnlyList<(Party Party, Fraction Share)> Bearers,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);

/// <summary>
/// The cost of ensuring firmness goes by recorded shares, else to whoever asked for the curtailment (Allocation,
/// Art. 11(5)-(7)). Choice: the allocation itself is paid for in full, since it is firm.
/// </summary>
public static class Firmness
{
    public static IEnumerable<FirmnessCalculation> Settle(SettlementDayContext context) =>
        from row in context.Inputs.Rows(FactTables.Curtailments)
        let interval = FactTables.GivenInterval(row)
        where row.Find("firmness_cost_eur") is not null && MarketTime.DayOf(interval.Start) == context.Day.Date
        let quarter = context.Day.QuartersOf(context.Day.Clip(interval)).First()
        let cost = Micros.Parse(row["firmness_cost_eur"])
        let bearers = row.Find("borne_by")
            ?.Split(';')
            .Select(share => (Party: new Party(share.Split('=')[0]), Share: Fraction.Parse(share.Split('=')[1])))
            .ToList()
            ?? [(new(row["requested_by"]), 1)]
        let parts = bearers
            .Select(bearer => new ExactShare(new(bearer.Party, Component.Firmness), -cost * bearer.Share))
            .Append(new(new(new(row["paid_by"]), Component.Firmness), cost))
        let roundedShares = Apportionment.Of(Money.Zero, parts, context.Day.QuarterNumber(quarter))
        where roundedShares.Length > 0
        select new FirmnessCalculation(
            new(Product.Capacity, quarter, [.. RoundedShare.Postings(roundedShares)]),
            row["id"],
            new(row["paid_by"]),
            cost,
            bearers,
            roundedShares
        );
}

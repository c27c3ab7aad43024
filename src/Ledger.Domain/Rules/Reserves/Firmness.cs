using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>The entry of one curtailment's cost.</summary>
public sealed record FirmnessCalculation(
    Entry Entry,
    string CurtailmentId,
    FirmnessCost Cost,
    IReadOnlyList<PartyWeight> Bearers,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);

/// <summary>
/// The cost of ensuring firmness (Allocation, Art. 11(5)-(7)). Choice: the allocation itself is paid for in full, since
/// it is firm.
/// </summary>
public static class Firmness
{
    /// <summary>
    /// Makes one entry for each curtailment with a cost, in the quarter-hour in which the curtailment starts.
    /// </summary>
    public static IEnumerable<FirmnessCalculation> Settle(SettlementDayContext context) =>
        context
            .Inputs.Curtailments.Where(curtailment => MarketTime.DayOf(curtailment.Span.Start) == context.Day.Date)
            .Select(curtailment => Settle(context, curtailment))
            .OfType<FirmnessCalculation>();

    private static FirmnessCalculation? Settle(SettlementDayContext context, Curtailment curtailment)
    {
        if (curtailment.Cost is not { } cost)
            return null;
        context.Usage?.Add(curtailment);

        // The cost goes by the recorded shares, and otherwise to whoever asked for the curtailment.
        var bearers = cost.BorneBy.Count > 0 ? cost.BorneBy : [new(curtailment.RequestedBy, 1)];
        List<ExactShare> shares =
        [
            .. bearers.Select(bearer => Amount(bearer.Party, -cost.Eur * bearer.Weight)),
            Amount(cost.PaidBy, cost.Eur),
        ];

        var day = context.Day;
        var quarter = day.QuartersOf(curtailment.Interval).First();
        var rounded = Apportionment.Apportion(Money.Zero, shares, day.QuarterNumber(quarter));
        if (rounded.Length == 0)
            return null;
        return new(
            new(Product.Capacity, quarter, RoundedShare.Postings(rounded)),
            curtailment.Id,
            cost,
            bearers,
            rounded
        );

        static ExactShare Amount(Party party, Fraction eur) => new(new(party, Component.Firmness), eur);
    }
}

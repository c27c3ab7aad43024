using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.SystemConstraints;

/// <summary>The entry of one product's system constraints in one quarter-hour.</summary>
/// <param name="Caused">
/// These are the non-intuitive flows. Their energy is posted in this entry, which pays for their loss.
/// </param>
public sealed record ConstraintCalculation(
    Entry Entry,
    IReadOnlyList<Reimbursement> Reimbursements,
    IReadOnlyList<BorderExchange> Caused,
    IReadOnlyList<PartyWeight> Requesters,
    Fraction CostEur,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);

/// <summary>
/// The proposal's Art. 6, for RR and mFRR: those who requested activations for system constraints pay every TSO's
/// additional costs, and the cost of the non-intuitive flows. There is one entry for each product and quarter-hour.
/// </summary>
public sealed class ConstraintSettlement(SettlementDayContext context, Product product)
{
    /// <summary>This is the label of a request that names no share.</summary>
    public const string EqualShare = "equal share";

    private readonly List<SeriesKey> _requests = [.. context.Inputs.KeysOf(SeriesKind.ConstraintRequest, product)];
    private readonly List<SeriesKey> _costs =
    [
        .. context.Inputs.KeysOf(SeriesKind.ProviderPayments, product),
        .. context.Inputs.KeysOf(SeriesKind.UnconstrainedPrice, product),
    ];
    private readonly List<ConstraintBid> _bids =
    [
        .. context.Inputs.ConstraintBids.Where(bid => bid.Product == product),
    ];

    public bool AppliesDuring(DayInterval quarter) =>
        During(_requests, quarter).Any() || _bids.Exists(bid => bid.Interval.Overlaps(quarter));

    /// <summary>Gives null if the quarter-hour has a gap, or nothing to post.</summary>
    /// <param name="caused">The request caused these among the <paramref name="exchanges"/>.</param>
    public ConstraintCalculation? Settle(
        DayInterval quarter,
        IReadOnlyList<BorderExchange> exchanges,
        IReadOnlyList<BorderExchange> caused
    ) => context.UnlessGap(() => Calculate(quarter, exchanges, caused));

    private ConstraintCalculation? Calculate(
        DayInterval quarter,
        IReadOnlyList<BorderExchange> exchanges,
        IReadOnlyList<BorderExchange> caused
    )
    {
        var reimbursements = Reimbursements(quarter, exchanges);
        if (Requesters(quarter) is not { } requesters)
            return null;

        // Art. 6(4): the total cost is that of the reimbursements and of the non-intuitive flows.
        var costEur = reimbursements.Sum(area => area.Eur) - caused.Sum(exchange => exchange.Total.IncomeEur);

        // Art. 6(1) and (3): each TSO gets its reimbursement, less its share of the total cost.
        List<ExactShare> shares =
        [
            .. reimbursements.Select(area => Amount(area.Tso, area.Eur)),
            .. requesters.Select(requester => Amount(requester.Party, -costEur * requester.Weight)),
        ];
        var rounded = Apportionment.Apportion(
            caused.Sum(exchange => exchange.Income),
            shares,
            context.Day.QuarterNumber(quarter)
        );
        List<Posting> postings =
        [
            .. caused.SelectMany(exchange => exchange.EnergyPostings()),
            .. RoundedShare.Postings(rounded),
        ];
        if (postings.Count == 0)
            return null;
        return new(new(product, quarter, postings), reimbursements, caused, requesters, costEur, rounded);

        static ExactShare Amount(Party party, Fraction eur) => new(new(party, Component.SystemConstraint), eur);
    }

    /// <summary>Art. 6(2): each area with a cost, a demand, a bid or an exchange of the product is reimbursed.</summary>
    private List<Reimbursement> Reimbursements(DayInterval quarter, IReadOnlyList<BorderExchange> exchanges)
    {
        var bids = _bids.Where(bid => bid.Interval.Overlaps(quarter)).ToLookup(bid => bid.Area);
        var areas = During(_costs, quarter)
            .Where(key => !IsPriceOfZone(key))
            .Concat(DemandsDuring(quarter))
            .Select(key => key.Area!.Value)
            .Union(bids.Select(inArea => inArea.Key))
            .Union(exchanges.SelectMany(exchange => exchange.Route.Areas()));
        return
        [
            .. areas
                .Order()
                .Select(area => Reimbursement.Calculate(context, product, area, quarter, exchanges, bids[area])),
        ];
    }

    /// <summary>A bidding zone without a TSO is not reimbursed. Its price holds for its areas.</summary>
    private bool IsPriceOfZone(SeriesKey key) =>
        key.Kind == SeriesKind.UnconstrainedPrice
        && context.Applies(RuleChange.ZonesHoldForAreas)
        && context.Register.TsoOf(key.Area!.Value) is null;

    private IEnumerable<SeriesKey> DemandsDuring(DayInterval quarter) =>
        context.Applies(RuleChange.AllDemandsCount)
            ? context
                .Inputs.KeysOf(SeriesKind.Demand, product)
                .Where(key => !context.Inputs[key].Integral(quarter).IsZero)
            : [];

    /// <summary>Art. 6(5) leaves the shares to the regions' methodologies. Choice: without recorded shares, they are equal.
    /// </summary>
    private List<PartyWeight>? Requesters(DayInterval quarter)
    {
        context.Usage?.Add(_requests, quarter);
        var requests = During(_requests, quarter)
            .SelectMany(
                key => context.Inputs[key].Within(quarter),
                (key, step) => new Request(key.Party!.Value, step.Reading)
            )
            .Distinct()
            .ToList();
        if (requests.Count == 0)
        {
            context.Gaps.Add($"no one is recorded as requesting the {product} bids for system constraints", quarter);
            return null;
        }
        if (requests.TrueForAll(request => request.Share.Label == EqualShare))
            return requests.ConvertAll(request => new PartyWeight(request.Party, new(1, requests.Count)));
        if (
            requests.TrueForAll(request => request.Share.Label is null)
            && requests.Sum(request => request.Share.Value) == 1
        )
            return requests.ConvertAll(request => new PartyWeight(request.Party, request.Share.Value));

        context.Gaps.Add(
            $"the shares of those who requested {product} for system constraints do not sum to 1",
            quarter
        );
        return null;
    }

    private IEnumerable<SeriesKey> During(List<SeriesKey> keys, DayInterval quarter) =>
        keys.Where(key => context.Inputs[key].Touches(quarter));

    private sealed record Request(Party Party, Reading Share);
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.SystemConstraints;

/// <param name="Caused">The non-intuitive flows. Their energy is posted in this entry, which pays for their loss.</param>
public sealed record ConstraintCalculation(
    Entry Entry,
    IReadOnlyList<Reimbursement> Reimbursements,
    IReadOnlyList<BorderExchange> Caused,
    IReadOnlyList<(Party Party, Fraction Share)> Requesters,
    Fraction CostEur,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);

/// <summary>
/// The proposal's Art. 6, for RR and mFRR: those who requested activations for system constraints pay every TSO's
/// additional costs, and the cost of the non-intuitive flows. One entry for each product and quarter-hour.
/// </summary>
public sealed class ConstraintSettlement(SettlementDayContext context, Product product)
{
    /// <summary>The label of a request that names no share.</summary>
    public const string EqualShare = "equal share";

    private readonly List<SeriesKey> _requests = [.. context.Inputs.KeysOf(SeriesKind.ConstraintRequest, product)];

    private readonly List<SeriesKey> _costs =
    [
        .. context.Inputs.KeysOf(SeriesKind.ProviderPayments, product),
        .. context.Inputs.KeysOf(SeriesKind.UnconstrainedPrice, product),
    ];

    private readonly List<ConstraintBid> _bids =
    [
        .. context
            .Inputs.Rows(FactTables.ConstraintBids)
            .Select(row => ConstraintBid.From(row, context.Day))
            .Where(bid => bid.Product == product),
    ];

    public bool AppliesDuring(DayInterval quarter) =>
        During(_requests, quarter).Any() || _bids.Exists(bid => bid.Interval.Overlaps(quarter));

    /// <param name="caused">Choice: every non-intuitive flow of the product is presumed caused by the request.</param>
    public ConstraintCalculation? Settle(
        DayInterval quarter,
        IReadOnlyList<BorderExchange> exchanges,
        IReadOnlyList<BorderExchange> caused
    ) =>
        context.UnlessGap(() =>
        {
            var bids = _bids.Where(bid => bid.Interval.Overlaps(quarter)).ToLookup(bid => bid.Area);
            var areas = During(_costs, quarter)
                .Select(key => key.Area!.Value)
                .Concat(bids.Select(inArea => inArea.Key))
                .Concat(exchanges.SelectMany(exchange => (Area[])[exchange.Route.From, exchange.Route.To]));
            List<Reimbursement> reimbursements =
            [
                .. areas
                    .Distinct()
                    .Order()
                    .Select(area => Reimbursement.Of(context, product, area, quarter, exchanges, bids[area])),
            ];
            if (Requesters(quarter) is not { } requesters)
                return null;

            // Art. 6(4): the total cost. Art. 6(1) and (3): each TSO gets its reimbursement, less its share of that.
            var costEur = reimbursements.Sum(area => area.Eur) - caused.Sum(exchange => exchange.Total.IncomeEur);
            var parts = reimbursements
                .Select(area => PartOf(area.Tso, area.Eur))
                .Concat(requesters.Select(requester => PartOf(requester.Party, -costEur * requester.Share)));
            var roundedShares = Apportionment.Of(
                caused.Sum(exchange => exchange.Income),
                parts,
                context.Day.QuarterNumber(quarter)
            );
            List<Posting> postings =
            [
                .. caused.SelectMany(exchange => (Posting[])[exchange.Export, exchange.Import]),
                .. RoundedShare.Postings(roundedShares),
            ];
            return postings.Count == 0
                ? null
                : new ConstraintCalculation(
                    new(product, quarter, postings),
                    reimbursements,
                    caused,
                    requesters,
                    costEur,
                    roundedShares
                );
        });

    private static ExactShare PartOf(Party party, Fraction eur) => new(new(party, Component.SystemConstraint), eur);

    /// <summary>Art. 6(5) leaves the shares to the regions' methodologies. Choice: without recorded shares, equal ones.</summary>
    private List<(Party Party, Fraction Share)>? Requesters(DayInterval quarter)
    {
        var requests = During(_requests, quarter)
            .SelectMany(key =>
                context.Inputs[key].Within(quarter).Select(step => (Party: key.Party!.Value, step.Reading))
            )
            .Distinct()
            .ToList();
        if (requests.Count > 0 && requests.TrueForAll(request => request.Reading.Label == EqualShare))
            return requests.ConvertAll(request => (request.Party, new Fraction(1, requests.Count)));
        if (
            requests.TrueForAll(request => request.Reading.Label is null)
            && requests.Sum(request => request.Reading.Value) == 1
        )
            return requests.ConvertAll(request => (request.Party, request.Reading.Value));
        context.Gaps.Add(
            requests.Count == 0
                ? $"no one is recorded as requesting the {product} bids for system constraints"
                : $"the shares of those who requested {product} for system constraints do not sum to 1",
            quarter
        );
        return null;
    }

    private IEnumerable<SeriesKey> During(List<SeriesKey> keys, DayInterval quarter) =>
        keys.Where(key => context.Inputs[key].Touches(quarter));
}

using Ledger.Domain.Exchange;

namespace Ledger.Domain.SystemConstraints;

/// <param name="Caused">The non-intuitive flows. Their energy is posted in this entry, which pays for their loss.</param>
public sealed record ConstraintWorking(
    Entry Entry,
    IReadOnlyList<Reimbursement> Reimbursements,
    IReadOnlyList<BorderExchange> Caused,
    IReadOnlyList<(Party Party, Fraction Share)> Requesters,
    Fraction CostEur,
    IReadOnlyList<Portion> Portions
) : Working(Entry);

/// <summary>
/// The proposal's Art. 6, for RR and mFRR: those who requested activations for system constraints pay every TSO's
/// additional costs, and the cost of the non-intuitive flows. One entry for each product and quarter-hour.
/// </summary>
public sealed class ConstraintSettlement(Market market, Product product)
{
    /// <summary>The label of a request that names no share.</summary>
    public const string EqualShare = "equal share";

    private readonly List<SeriesKey> _requests = [.. market.Inputs.KeysOf(SeriesKind.ConstraintRequest, product)];

    private readonly List<SeriesKey> _costs =
    [
        .. market.Inputs.KeysOf(SeriesKind.ProviderPayments, product),
        .. market.Inputs.KeysOf(SeriesKind.UnconstrainedPrice, product),
    ];

    private readonly List<ConstraintBid> _bids =
    [
        .. market
            .Inputs.Rows(FactTables.ConstraintBids)
            .Select(row => ConstraintBid.From(row, market.Day))
            .Where(bid => bid.Product == product),
    ];

    public bool AppliesDuring(Stretch quarter) =>
        During(_requests, quarter).Any() || _bids.Exists(bid => bid.Stretch.Overlaps(quarter));

    /// <param name="caused">Choice: every non-intuitive flow of the product is presumed caused by the request.</param>
    public ConstraintWorking? Settle(
        Stretch quarter,
        IReadOnlyList<BorderExchange> exchanges,
        IReadOnlyList<BorderExchange> caused
    ) =>
        market.UnlessGap(() =>
        {
            var bids = _bids.Where(bid => bid.Stretch.Overlaps(quarter)).ToLookup(bid => bid.Area);
            var areas = During(_costs, quarter)
                .Select(key => key.Area!.Value)
                .Concat(bids.Select(inArea => inArea.Key))
                .Concat(exchanges.SelectMany(exchange => (Area[])[exchange.Route.From, exchange.Route.To]));
            List<Reimbursement> reimbursements =
            [
                .. areas
                    .Distinct()
                    .Order()
                    .Select(area => Reimbursement.Of(market, product, area, quarter, exchanges, bids[area])),
            ];
            if (Requesters(quarter) is not { } requesters)
                return null;

            // Art. 6(4): the total cost. Art. 6(1) and (3): each TSO gets its reimbursement, less its share of that.
            var costEur = reimbursements.Sum(area => area.Eur) - caused.Sum(exchange => exchange.Total.IncomeEur);
            var parts = reimbursements
                .Select(area => PartOf(area.Tso, area.Eur))
                .Concat(requesters.Select(requester => PartOf(requester.Party, -costEur * requester.Share)));
            var portions = Apportionment.Of(
                caused.Sum(exchange => exchange.Income),
                parts,
                market.Day.QuarterNumber(quarter)
            );
            List<Posting> postings =
            [
                .. caused.SelectMany(exchange => (Posting[])[exchange.Export, exchange.Import]),
                .. Portion.Postings(portions),
            ];
            return postings.Count == 0
                ? null
                : new ConstraintWorking(
                    new(product, quarter, postings),
                    reimbursements,
                    caused,
                    requesters,
                    costEur,
                    portions
                );
        });

    private static Part PartOf(Party party, Fraction eur) => new(new(party, Component.SystemConstraint), eur);

    /// <summary>Art. 6(5) leaves the shares to the regions' methodologies. Choice: without recorded shares, equal ones.</summary>
    private List<(Party Party, Fraction Share)>? Requesters(Stretch quarter)
    {
        var requests = During(_requests, quarter)
            .SelectMany(key =>
                market.Inputs[key].Within(quarter).Select(step => (Party: key.Party!.Value, step.Reading))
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
        market.Gaps.Add(
            requests.Count == 0
                ? $"no one is recorded as requesting the {product} bids for system constraints"
                : $"the shares of those who requested {product} for system constraints do not sum to 1",
            quarter
        );
        return null;
    }

    private IEnumerable<SeriesKey> During(List<SeriesKey> keys, Stretch quarter) =>
        keys.Where(key => market.Inputs[key].Touches(quarter));
}

using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.BalancingEnergy;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.CongestionIncome;

/// <summary>The entry of one exchange: its energy, and who gets or pays its congestion income.</summary>
/// <param name="IsUncongested">
/// It is true if the border's key gave way to an equal split inside an uncongested area.
/// </param>
public sealed record ExchangeCalculation(
    Entry Entry,
    BorderExchange Exchange,
    IReadOnlyList<RequestedCost> Costs,
    SharingKey Key,
    bool IsUncongested,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);

/// <summary>Decides who gets, or pays, the congestion income of an exchange (Settlement, Art. 6 and 7).</summary>
public sealed class IncomeSharing(SettlementDayContext context)
{
    private readonly RequestedCosts _requestedCosts = new(context);
    private readonly Dictionary<Route, SharingKey> _keys = [];

    public ExchangeCalculation Share(BorderExchange exchange)
    {
        // Art. 6(1) and 7(1): those who requested an adjustment pay the negative income that it caused.
        var costs = _requestedCosts.In(exchange);
        var requestedEur = costs.Sum(cost => cost.Eur);
        List<ExactShare> shares = [];
        foreach (var cost in costs)
        {
            foreach (var requester in cost.Requesters)
                shares.Add(new(new(requester, Component.AdjustmentCost, Route: exchange.Route), cost.EurPerRequester));
        }

        // Art. 7(2)-(4): all other income goes by the key.
        var isUncongested = IsInsideUncongestedArea(exchange);
        var key = isUncongested ? SharingKey.Halves(exchange.Exporter, exchange.Importer) : KeyOf(exchange);
        var otherEur = exchange.Total.IncomeEur - requestedEur;
        foreach (var (owner, weight) in key.Weights)
            shares.Add(new(new(owner, Component.CongestionIncome, Route: exchange.Route), otherEur * weight));
        NoteUnrequestedLoss(exchange, requestedEur);

        var rounded = Apportionment.Apportion(exchange.Income, shares, context.Day.QuarterNumber(exchange.Quarter));
        Posting[] postings = [exchange.Export, exchange.Import, .. RoundedShare.Postings(rounded)];
        return new(new(exchange.Product, exchange.Quarter, postings), exchange, costs, key, isUncongested, rounded);
    }

    /// <summary>Choice: negative income that no one requested goes by the key too, with a notice.</summary>
    private void NoteUnrequestedLoss(BorderExchange exchange, Fraction requestedEur)
    {
        if (exchange.Total.NegativeEur.IsZero)
            return;
        var judgedEur =
            exchange.Product == Product.Afrr
                ? exchange.Total.NegativeEur
                : exchange.Runs(context).Sum(run => Fraction.Min(run.Total.IncomeEur, 0));
        if (judgedEur < requestedEur)
            context.Notices.Add(
                $"negative {exchange.Product} income on {exchange.Route} that no capacity adjustment caused is shared by the key",
                exchange.Quarter
            );
    }

    /// <summary>
    /// The proposal's Art. 9: rent from different RR or mFRR prices inside one uncongested area is split equally.
    /// Choice: both areas must be in the same group for the whole quarter-hour.
    /// </summary>
    private bool IsInsideUncongestedArea(BorderExchange exchange)
    {
        if (context.Rules != RuleSet.Proposal || exchange.Product == Product.Afrr)
            return false;
        var exporting = UncongestedArea.GroupOf(context, exchange.Product, exchange.Route.From);
        var importing = UncongestedArea.GroupOf(context, exchange.Product, exchange.Route.To);
        context.Usage?.Add(exporting, exchange.Quarter);
        context.Usage?.Add(importing, exchange.Quarter);
        var together = Series.Combine(exporting.Values, importing.Values, (one, other) => one == other ? one : null);
        return together.Covers(exchange.Quarter);
    }

    /// <summary>Art. 7(2)-(3): the two TSOs share equally, unless a key is on record.</summary>
    private SharingKey KeyOf(BorderExchange exchange)
    {
        if (!_keys.TryGetValue(exchange.Route, out var key))
            _keys[exchange.Route] = key = context.Register.KeyOf(exchange.Route)
                ?? SharingKey.Halves(exchange.Exporter, exchange.Importer);
        ReplacedTsos.Note(context, exchange.Route.Border, key, exchange.Quarter);
        return key;
    }
}

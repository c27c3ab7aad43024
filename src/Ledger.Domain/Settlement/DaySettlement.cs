using Ledger.Domain.CongestionIncome;
using Ledger.Domain.Exchange;
using Ledger.Domain.Links;
using Ledger.Domain.NettingSettlement;
using Ledger.Domain.PlatformCosts;
using Ledger.Domain.Reserves;
using Ledger.Domain.SystemConstraints;

namespace Ledger.Domain.Settlement;

/// <summary>What one day's inputs come to (Settlement, Art. 3; Asynchronous, Art. 3). Entries with a gap are left out.</summary>
/// <param name="Entries">In order of start and product, then of border.</param>
/// <param name="Reference">What the rules asked of the reference data, and the answers.</param>
public sealed record DaySettlement(
    MarketDay Day,
    RuleSet Rules,
    IReadOnlyList<Entry> Entries,
    IReadOnlyList<Finding> Gaps,
    IReadOnlyList<Finding> Notices,
    IReadOnlyDictionary<string, string> Reference
)
{
    private static readonly Product[] BalancingProducts =
    [
        Product.Afrr,
        Product.MfrrDirect,
        Product.MfrrScheduled,
        Product.Rr,
    ];

    /// <param name="rules">In place of the rule set that the parameters give for the day.</param>
    /// <param name="version">The version of the rules, for a recorded run that is computed again.</param>
    public static DaySettlement Of(DayInputs inputs, RuleSet? rules = null, int version = RuleSet.CurrentVersion)
    {
        var market = new Market(inputs, rules);
        var entries = Settle(market, version, _ => true, working => working.Entry);
        return new(
            inputs.Day,
            market.Rules,
            entries,
            market.Gaps.ToList(),
            market.Notices.ToList(),
            market.Register.Answers
        );
    }

    /// <summary>The same entries, with the figures that led to them, which take several times the memory.</summary>
    /// <param name="isWanted">Leaves out the other products, and spares the work of the costly ones.</param>
    public static List<Working> WorkingsOf(
        DayInputs inputs,
        int version = RuleSet.CurrentVersion,
        Func<Product, bool>? isWanted = null
    ) => Settle(new(inputs, null), version, isWanted ?? (_ => true), working => working);

    private static List<T> Settle<T>(Market market, int version, Func<Product, bool> isWanted, Func<Working, T> keep)
    {
        if (version is < 1 or > RuleSet.CurrentVersion)
            throw new EnvironmentException(
                $"{market.Day} was settled under version {version} of the rules, which needs a newer tso-ledger."
            );
        return
        [
            .. BalancingProducts
                .Where(isWanted)
                .SelectMany(product => BalancingEnergy(market, product))
                .Concat(isWanted(Product.Netting) ? ImbalanceNetting.Settle(market) : [])
                .Concat(LinkSettlement.Settle(market))
                .Concat(CapacitySettlement.Settle(market))
                .Concat(Firmness.Settle(market))
                .Concat(CostSharing.Settle(market))
                .Where(working => isWanted(working.Entry.Product))
                .GroupBy(working => (working.Entry.Period.Start, working.Entry.Product), keep)
                .OrderBy(same => same.Key)
                .SelectMany(same => same),
        ];
    }

    private static IEnumerable<Working> BalancingEnergy(Market market, Product product)
    {
        var exchanges = new EnergyExchange(market, product);
        var income = new IncomeSharing(market);
        var constraints =
            market.Rules == RuleSet.Proposal && product != Product.Afrr
                ? new ConstraintSettlement(market, product)
                : null;
        foreach (var quarter in market.Day.Quarters)
        {
            var before = market.Gaps.Count;
            var exchanged = exchanges.During(quarter);
            if (constraints?.AppliesDuring(quarter) == true)
            {
                var complete = market.Gaps.Count == before;
                var caused = exchanged.FindAll(exchange => exchange.Total.IsNonIntuitive);
                if (constraints.Settle(quarter, exchanged, caused) is { } working && complete)
                    yield return working;
                exchanged.RemoveAll(caused.Contains);
            }
            foreach (var exchange in exchanged)
                yield return income.Share(exchange);
        }
    }
}

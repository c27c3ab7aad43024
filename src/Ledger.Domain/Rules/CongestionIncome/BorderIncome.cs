namespace Ledger.Domain.Rules.CongestionIncome;

/// <summary>The congestion income of one product in one direction of a border, and who got it.</summary>
/// <param name="Shares">They sum to the income, except for what was settled as the cost of system constraints.</param>
public sealed record BorderIncome(Product Product, Route Route, Energy Sent, Money Income, IReadOnlyList<Total> Shares)
{
    public static List<BorderIncome> Of(IEnumerable<Entry> entries) =>
        Merge(
            from sum in AccountSum.Of(entries)
            where sum.Product.IsBalancingEnergy && sum.Account.Route is not null
            let route = sum.Account.Route!.Value
            select sum.Account.Component == Component.Energy
                ? new BorderIncome(
                    sum.Product,
                    route,
                    sum.Account.Area == route.From ? sum.Energy : default,
                    -sum.Amount,
                    []
                )
                : new BorderIncome(sum.Product, route, default, default, [sum.Total])
        );

    public static List<BorderIncome> Merge(IEnumerable<BorderIncome> incomes) =>
        [
            .. incomes
                .GroupBy(income => (income.Product, income.Route))
                .OrderBy(same => same.Key)
                .Select(same => new BorderIncome(
                    same.Key.Product,
                    same.Key.Route,
                    same.Sum(income => income.Sent),
                    same.Sum(income => income.Income),
                    Total.Merge(same.SelectMany(income => income.Shares))
                )),
        ];
}

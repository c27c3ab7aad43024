namespace Ledger.Domain.Rules.CongestionIncome;

/// <summary>The congestion income of one product in one direction of a border, and who got it.</summary>
/// <param name="Shares">They sum to the income, except for what was settled as the cost of system constraints.</param>
public sealed record BorderIncome(Product Product, Route Route, Energy Sent, Money Income, IReadOnlyList<Total> Shares)
{
    /// <summary>Sums the postings of balancing energy, for each product and route.</summary>
    public static List<BorderIncome> Of(IEnumerable<Entry> entries) =>
        Merge(
            AccountSum
                .Of(entries)
                .Where(sum => sum.Product.IsBalancingEnergy && sum.Account.Route is not null)
                .Select(FromAccount)
        );

    /// <summary>Gives one income for each product and route, in that order.</summary>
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

    private static BorderIncome FromAccount(AccountSum sum)
    {
        var route = sum.Account.Route!.Value;
        if (sum.Account.Component != Component.Energy)
            return new(sum.Product, route, Sent: default, Money.Zero, [sum.Total]);
        return new(sum.Product, route, Sent: sum.Account.Area == route.From ? sum.Energy : default, -sum.Amount, []);
    }
}

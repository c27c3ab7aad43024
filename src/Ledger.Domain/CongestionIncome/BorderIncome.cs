namespace Ledger.Domain.CongestionIncome;

/// <summary>The congestion income of one product in one direction of a border, and who got it.</summary>
/// <param name="Shares">They sum to the income, except for what was settled as the cost of system constraints.</param>
public sealed record BorderIncome(Product Product, Route Route, Energy Sent, Money Income, IReadOnlyList<Total> Shares)
{
    public static List<BorderIncome> Of(IEnumerable<Entry> entries) =>
        [
            .. from entry in entries
            where entry.Product.IsBalancingEnergy
            from posting in entry.Postings
            where posting.Account.Route is not null
            group posting by (entry.Product, Route: posting.Account.Route!.Value) into border
            orderby border.Key
            select Of(
                border.Key.Product,
                border.Key.Route,
                border.ToLookup(posting => posting.Account.Component == Component.Energy)
            ),
        ];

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

    private static BorderIncome Of(Product product, Route route, ILookup<bool, Posting> isEnergy) =>
        new(
            product,
            route,
            isEnergy[true]
                .Where(posting => posting.Account.Area == route.From)
                .Sum(posting => posting.Energy ?? default),
            -isEnergy[true].Sum(posting => posting.Amount),
            Total.Merge(
                isEnergy[false]
                    .Select(posting => new Total(
                        posting.Account.Party,
                        product,
                        posting.Account.Component,
                        posting.Amount
                    ))
            )
        );
}

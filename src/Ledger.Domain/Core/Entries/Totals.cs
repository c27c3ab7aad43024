namespace Ledger.Domain.Core.Entries;

/// <summary>What a party is paid for one product and component.</summary>
public sealed record Total(Party Party, Product Product, Component Component, Money Amount)
{
    public static List<Total> Of(IEnumerable<Entry> entries) => Merge(AccountSum.Of(entries).Select(sum => sum.Total));

    /// <summary>
    /// Gives one total for each party, product and component, in that order. Totals of zero are left out.
    /// </summary>
    public static List<Total> Merge(IEnumerable<Total> totals) =>
        [
            .. totals
                .GroupBy(total => (total.Party, total.Product, total.Component))
                .OrderBy(same => same.Key)
                .Select(same => same.First() with { Amount = same.Sum(total => total.Amount) })
                .Where(total => !total.Amount.IsZero),
        ];

    /// <summary>Gives what must be added to <paramref name="before"/> to give <paramref name="after"/>.</summary>
    public static List<Total> Change(IEnumerable<Total> before, IEnumerable<Total> after) =>
        Merge(after.Concat(before.Select(total => total with { Amount = -total.Amount })));
}

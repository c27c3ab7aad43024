namespace Ledger.Domain.Core.Values;

/// <summary>Exact totals, which LINQ's own <c>Sum</c> does not offer for these types.</summary>
public static class Sums
{
    public static Fraction Sum<T>(this IEnumerable<T> items, Func<T, Fraction> value) =>
        items.Aggregate(Fraction.Zero, (sum, item) => sum + value(item));

    public static Money Sum<T>(this IEnumerable<T> items, Func<T, Money> value) =>
        items.Aggregate(Money.Zero, (sum, item) => sum + value(item));

    public static Energy Sum<T>(this IEnumerable<T> items, Func<T, Energy> value) =>
        items.Aggregate(default(Energy), (sum, item) => sum + value(item));
}

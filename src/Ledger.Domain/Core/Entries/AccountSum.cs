namespace Ledger.Domain.Core.Entries;

/// <summary>The sum of one account's postings for one product.</summary>
public sealed class AccountSum(Product product, Account account)
{
    public Product Product => product;
    public Account Account => account;
    public Money Amount { get; private set; }
    public Energy Energy { get; private set; }
    public Total Total => new(account.Party, product, account.Component, Amount);

    public static IEnumerable<AccountSum> Of(IEnumerable<Entry> entries)
    {
        Dictionary<string, Dictionary<Account, AccountSum>> products = [];
        foreach (var entry in entries)
        {
            if (!products.TryGetValue(entry.Product.Code, out var sums))
                products[entry.Product.Code] = sums = [];
            for (var index = 0; index < entry.Postings.Count; index++)
            {
                var posting = entry.Postings[index];
                if (!sums.TryGetValue(posting.Account, out var sum))
                    sums[posting.Account] = sum = new(entry.Product, posting.Account);
                sum.Amount += posting.Amount;
                sum.Energy += posting.Energy ?? default;
            }
        }
        return products.Values.SelectMany(sums => sums.Values);
    }
}

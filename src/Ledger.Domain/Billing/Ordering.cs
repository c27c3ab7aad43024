namespace Ledger.Domain.Billing;

/// <summary>Decides what the billing agent pays.</summary>
public static class Ordering
{
    /// <summary>Lists, for each party that an agent owes something on balance, its items that are open and in no order.</summary>
    public static List<List<BilledItem>> Owed(BillingBook book) =>
        [
            .. from item in book.Items.Values
            where !item.Unordered.IsZero
            group item by (item.Invoice.Agent.Code, item.Party) into own
            where own.Sum(item => item.Unordered).Cents > 0
            orderby own.Key
            select own.ToList(),
        ];

    /// <param name="owed">One agent has billed all of it, and pays it, also if another has taken its place since.</param>
    /// <param name="mark">It tells this order from one of the same number in another ledger, since a bank refuses an id that it knows.</param>
    /// <exception cref="RefusedException">The agent or a payee has no billing details on that day.</exception>
    public static PaymentOrdered Order(
        long number,
        string mark,
        List<List<BilledItem>> owed,
        BillingTerms terms,
        LocalDate date
    )
    {
        var (agent, parties) = terms.TradersOf(owed.Select(items => items[0].Party), owed[0][0].Invoice.Agent.Code);
        var id = $"TSOPAY{number:D6}{mark}";
        return new(
            number,
            id,
            date,
            agent,
            [
                .. owed.Select(
                    (items, index) =>
                        new BankTransfer(
                            $"{id}N{index + 1:D4}",
                            parties[items[0].Party],
                            items.ConvertAll(item => new InvoiceShare(item.Number, item.Unordered)),
                            items.ConvertAll(item => item.Invoice.Reference)
                        )
                ),
            ]
        );
    }
}

using Ledger.Formats.Faults;

namespace Ledger.Formats.Invoices;

/// <summary>Tells which optional billing details Peppol's rules, also its national ones, ask of an invoice.</summary>
public static class PeppolNeeds
{
    public static IEnumerable<Message> LackingIn(InvoiceIssued invoice) =>
        from trader in (Trader[])[invoice.Seller, invoice.Buyer]
        let lacking = NeededOf(trader, invoice).Where(column => trader.Details.Find(column) is null).ToList()
        where lacking.Count > 0
        select new PeppolNeedsMore(trader.Code, [.. lacking]);

    private static IEnumerable<string> NeededOf(Trader trader, InvoiceIssued invoice)
    {
        if (PeppolAddresses.EndpointOf(trader) is null)
            yield return "endpoint";

        // The rules for self-billing have no national part.
        var (isSeller, isDomestic) = (trader == invoice.Seller, invoice.Seller.Country == invoice.Buyer.Country);
        string[] national = (invoice.Type.IsSelfBilled ? null : trader.Country) switch
        {
            "DE" when isSeller && isDomestic => ["contact", "phone", "email"],
            "IS" when isSeller || isDomestic => ["legal_id"],
            _ => [],
        };
        foreach (var column in national)
            yield return column;
    }
}

public sealed record PeppolNeedsMore(Party Party, TextList Columns) : Message;

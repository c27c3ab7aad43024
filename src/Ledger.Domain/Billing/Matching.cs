using Ledger.Domain.Inputs;

namespace Ledger.Domain.Billing;

/// <summary>Sets a bank's payments against invoices, where that is certain. What is in doubt is left for an officer.</summary>
public sealed class Matching(BillingBook book, FactBook reference)
{
    private readonly ILookup<string, Party> _owners = reference
        .Ever(FactTables.BillingDetails)
        .Select(row => new Trader(row))
        .Concat(book.Items.Values.Select(item => item.Invoice.Party))
        .Select(trader => (trader.Iban, trader.Code))
        .Distinct()
        .ToLookup(owner => owner.Iban, owner => owner.Code);

    private readonly HashSet<Party> _agents =
    [
        .. book.Items.Values.Select(item => item.Invoice.Agent.Code),
        .. reference
            .Ever(FactTables.Parameters)
            .Where(row => row["name"] == BillingTerms.AgentParameter)
            .Select(row => new Party(row["value"])),
    ];

    /// <summary>Tells whether an account is the billing agent's. The entries of any other say nothing about its invoices.</summary>
    public bool IsAgents(string account) =>
        _owners[account].Any(_agents.Contains) || book.Items.Values.Any(item => item.Invoice.Agent.Iban == account);

    /// <summary>Matches each payment of an entry, and applies the matches to the book.</summary>
    public List<PaymentMatched> Match(BookedEntry entry)
    {
        List<PaymentMatched> matches = [];
        foreach (var payment in entry.Entry.Parts.Where(part => !part.Amount.IsZero && IsAgents(entry.Entry.Account)))
        {
            if (Find(payment, entry.Entry.IsReversal) is not (var rule, [_, ..] shares))
                continue;

            matches.Add(entry.Match(rule, shares));
            book.Apply(matches[^1]);
        }

        return matches;
    }

    private static List<InvoiceShare> Whole(IEnumerable<BilledItem> items) =>
        [.. items.Where(item => !item.Open.IsZero).Select(item => new InvoiceShare(item.Number, item.Open))];

    private static Money SumOf(IEnumerable<InvoiceShare> shares) => shares.Sum(share => share.Amount);

    private static bool IsPartOf(Money part, Money whole) =>
        Math.Sign(part.Cents) == Math.Sign(whole.Cents) && Math.Abs(part.Cents) <= Math.Abs(whole.Cents);

    private (string Rule, List<InvoiceShare> Shares) Find(BankPayment payment, bool isReversal)
    {
        // Money that comes in settles what a party owes, and that is negative.
        var (text, amount) = (CheckDigits.Bare(payment.Text), -payment.Amount);
        if (amount.Cents > 0 && OrderedIn(text, onlyCancelled: true) is [_, ..] cancelled)
            return (MatchRules.CancelledOrder, SumOf(cancelled) == amount ? cancelled : []);
        if (OrderedIn(text, onlyCancelled: false) is [_, ..] ordered)
            return amount.Cents > 0
                ? (
                    MatchRules.Order,
                    SumOf(ordered) == amount
                    && ordered.TrueForAll(share => IsPartOf(share.Amount, book.Items[share.Invoice].Ordered))
                        ? ordered
                        : []
                )
                : (MatchRules.Reversal, SumOf(ordered) == -amount ? TakenBack(ordered) : []);

        var named = book
            .Items.Values.Where(item => text.Contains(item.Invoice.Reference, StringComparison.Ordinal))
            .ToList();
        if (isReversal)
            return (MatchRules.Reversal, Reversed(payment, named));

        // A party that quotes another's reference has probably copied the wrong one.
        if (
            _owners[payment.Account ?? ""].ToList() is [_, ..] owners
            && named.Exists(item => !owners.Contains(item.Party))
        )
            return (MatchRules.Reference, []);

        return named.Count > 0
            ? (MatchRules.Reference, ByReference(named, amount))
            : (MatchRules.Account, ByAccount(payment.Account, amount));
    }

    /// <summary>Gives the shares of the transfers that a text names or, if it names none, of the whole order that it names.</summary>
    private List<InvoiceShare> OrderedIn(string text, bool onlyCancelled)
    {
        var orders = book
            .Orders.Values.Where(order => !onlyCancelled || order.Cancellation is not null)
            .Select(order => order.Ordered.Event)
            .Where(order => text.Contains(order.Id, StringComparison.Ordinal))
            .SelectMany(order => order.Transfers)
            .ToList();
        var transfers = orders.FindAll(transfer => text.Contains(transfer.Id, StringComparison.Ordinal));
        return [.. (transfers.Count > 0 ? transfers : orders).SelectMany(transfer => transfer.Shares)];
    }

    private List<InvoiceShare> ByReference(List<BilledItem> named, Money amount)
    {
        var open = Whole(named);
        if (SumOf(open) == amount)
            return open;

        // A party may set its credit notes off without naming them.
        if (named.DistinctBy(item => item.Party).ToList() is not [var first])
            return [];
        if (open.Count > 0 && NetOf(first.Party, amount) is [_, ..] net)
            return net;
        if (IsPartOf(SumOf(open), amount))
            return open;

        // Of a payment for several invoices that falls short, no one can tell which invoice it leaves open.
        return open is [var only] && IsPartOf(amount, only.Amount) ? [only with { Amount = amount }] : [];
    }

    private List<InvoiceShare> ByAccount(string? account, Money amount)
    {
        if (_owners[account ?? ""].ToList() is not [var party])
            return [];

        return Whole(book.Items.Values.Where(item => item.Party == party && item.Open == amount)) switch
        {
            [] => NetOf(party, amount),
            [var only] => [only],
            _ => [],
        };
    }

    /// <summary>Gives all open items of a party, if their net is this amount.</summary>
    private List<InvoiceShare> NetOf(Party party, Money amount) =>
        Whole(book.Items.Values.Where(item => item.Party == party && (amount.Cents > 0 || item.Ordered.IsZero)))
            is var all
        && SumOf(all) == amount
            ? all
            : [];

    /// <summary>Finds the one earlier payment of the opposite amount that has the same invoices or, without any, the same account.</summary>
    private List<InvoiceShare> Reversed(BankPayment reversal, List<BilledItem> named)
    {
        var candidates =
            from earlier in book.Entries
            where !earlier.Entry.IsReversal
            from part in earlier.Entry.Parts
            where part.Amount == -reversal.Amount
            from shares in earlier.Entry.Parts.Count == 1
                ? [earlier.Shares]
                : earlier.Matches.Select(match => match.Shares.ToList()).Where(own => SumOf(own) == reversal.Amount)
            where
                named.Count > 0
                    ? shares.Exists(share => named.Exists(item => item.Number == share.Invoice))
                    : earlier.Entry.Parts.Count == 1 && part.Account is not null && part.Account == reversal.Account
            select TakenBack(shares);
        return
            candidates.Where(shares => shares.Count > 0).DistinctBy(shares => string.Join(' ', shares)).ToList()
                is [var only]
            ? only
            : [];
    }

    /// <summary>Gives the opposite of some shares, if they are all still paid.</summary>
    private List<InvoiceShare> TakenBack(List<InvoiceShare> shares) =>
        shares.TrueForAll(share => IsPartOf(share.Amount, book.Items[share.Invoice].Paid))
            ? shares.ConvertAll(share => share with { Amount = -share.Amount })
            : [];
}

namespace Ledger.Domain.Billing;

/// <summary>An invoice, with what has been paid and ordered of it.</summary>
public sealed class BilledItem(Recorded<InvoiceIssued> issued)
{
    public Recorded<InvoiceIssued> Issued => issued;

    public InvoiceIssued Invoice => issued.Event;

    public long Number => Invoice.Number;

    public Party Party => Invoice.Party.Code;

    public Money Paid { get; internal set; }

    /// <summary>Gets what has been ordered, and is not yet on a bank statement.</summary>
    public Money Ordered { get; internal set; }

    public Money Open => Invoice.Gross - Paid;

    /// <summary>Gets what is open and in no order.</summary>
    public Money Unordered => Open - Ordered;

    public string StateOn(LocalDate today) =>
        Open.IsZero ? "paid"
        : Invoice.Due < today ? "overdue"
        : Paid.IsZero ? "open"
        : "part-paid";
}

/// <summary>A bank entry, with what it has been set against.</summary>
public sealed class BookedEntry(BankEntry entry, Source source)
{
    public BankEntry Entry { get; internal set; } = entry;

    public Source Source { get; internal set; } = source;

    /// <summary>Gets the positions of the events that report it.</summary>
    public List<long> Reports { get; } = [];

    /// <summary>Gets the matches since the last one that was undone.</summary>
    public List<PaymentMatched> Matches { get; } = [];

    public List<InvoiceShare> Shares =>
        [
            .. Matches
                .SelectMany(match => match.Shares)
                .GroupBy(
                    share => share.Invoice,
                    (invoice, same) => new InvoiceShare(invoice, same.Sum(share => share.Amount))
                )
                .Where(share => !share.Amount.IsZero),
        ];

    /// <summary>Gets what is set against no invoice, with the bank's sign.</summary>
    public Money Rest => Entry.Amount + Shares.Sum(share => share.Amount);

    public bool IsUnrelated => Matches.Exists(match => match.Rule == MatchRules.Unrelated);

    /// <summary>Gets how much of each invoice's ordered amount this entry has carried out.</summary>
    internal List<InvoiceShare> CarriedOut { get; } = [];

    public PaymentMatched Match(string rule, IReadOnlyList<InvoiceShare> shares, string? reason = null) =>
        new(Entry.Number, Entry.Booked, Source, rule, shares, reason);

    public PaymentMatched Undo(string reason) =>
        Match(MatchRules.Undone, Shares.ConvertAll(share => share with { Amount = -share.Amount }), reason);
}

public sealed record PlacedOrder(Recorded<PaymentOrdered> Ordered, OrderCancelled? Cancellation = null);

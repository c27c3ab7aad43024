namespace Ledger.Domain.Core.Events;

/// <summary>A part of an invoice's amount, with the invoice's sign.</summary>
public sealed record InvoiceShare(long Invoice, Money Amount);

/// <summary>An order to the billing agent's bank. It has all that its file says.</summary>
/// <param name="Id">The bank knows the order by this.</param>
public sealed record PaymentOrdered(
    long Number,
    string Id,
    LocalDate Date,
    Trader Agent,
    IReadOnlyList<BankTransfer> Transfers
) : LedgerEvent
{
    public Money Amount => Transfers.Sum(transfer => transfer.Amount);
}

/// <summary>What one party is paid: the net of its open items.</summary>
/// <param name="Id">The bank gives this back as the end-to-end id.</param>
/// <param name="References">These are those of the invoices, for the party to read.</param>
public sealed record BankTransfer(
    string Id,
    Trader Payee,
    IReadOnlyList<InvoiceShare> Shares,
    IReadOnlyList<string> References
)
{
    public Money Amount => Shares.Sum(share => share.Amount);
}

/// <summary>The bank has not carried out an order, and will not. Its amounts may be ordered again.</summary>
public sealed record OrderCancelled(long Order, string Reason) : LedgerEvent;

/// <summary>The booked entries of one bank statement or notification, also those that were known already.</summary>
public sealed record BankEntriesRecorded(Source Source, IReadOnlyList<BankEntry> Entries) : LedgerEvent
{
    public DayRange? Days => DayRange.Around(Entries.Select(entry => DayRange.Of(entry.Booked)));
}

/// <param name="Key">Every file that reports this booking gives it the same key.</param>
/// <param name="Amount">It is positive where money came in.</param>
/// <param name="Parts">A batch has several payments. Their amounts add up to that of the entry.</param>
public sealed record BankEntry(
    string Key,
    int Row,
    string Account,
    LocalDate Booked,
    Money Amount,
    bool IsReversal,
    IReadOnlyList<BankPayment> Parts
)
{
    /// <summary>Gets its number in the ledger, which it is given when it is first recorded.</summary>
    public long Number { get; init; }

    /// <summary>Gets the bank's own reference of the booking, if the file gives one.</summary>
    public string? Reference { get; init; }
}

/// <param name="Account">That of the other side, if the bank names it.</param>
/// <param name="Text">All its references and texts.</param>
public sealed record BankPayment(Money Amount, string? Account, string? Name, string Text);

/// <summary>Sets parts of a bank entry against invoices. Shares of the opposite sign take an earlier match back.</summary>
/// <param name="Source">The file that has the entry.</param>
/// <param name="Rule">It is one of the <see cref="MatchRules"/>.</param>
public sealed record PaymentMatched(
    long Entry,
    LocalDate Booked,
    Source Source,
    string Rule,
    IReadOnlyList<InvoiceShare> Shares,
    string? Reason = null
) : LedgerEvent;

/// <summary>Names the ways in which a match comes about.</summary>
public static class MatchRules
{
    public const string Order = "order";

    /// <summary>The bank has carried out an order that had been cancelled, so a later order of the same amount still stands.</summary>
    public const string CancelledOrder = "cancelled order";

    public const string Reference = "reference";
    public const string Account = "account";
    public const string Reversal = "reversal";
    public const string Officer = "officer";

    /// <summary>An officer says that the rest of the entry has nothing to do with any invoice.</summary>
    public const string Unrelated = "unrelated";

    /// <summary>All that was said about the entry is taken back.</summary>
    public const string Undone = "undone";
}

using Ledger.Domain.Billing;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;

namespace Ledger.UseCases.Banking;

/// <summary>Reads invoices, orders and bank entries from the log.</summary>
public static class BillingLog
{
    private static readonly string[] Types =
    [
        EventFormat.Of<InvoiceIssued>().Type,
        EventFormat.Of<PaymentOrdered>().Type,
        EventFormat.Of<OrderCancelled>().Type,
        EventFormat.Of<BankEntriesRecorded>().Type,
        EventFormat.Of<PaymentMatched>().Type,
    ];

    public static EventFilter Filter(Snapshot snapshot) => snapshot.Everything with { Types = Types };

    public static async Task<BillingBook> BookAsync(Snapshot snapshot)
    {
        var book = new BillingBook(snapshot.IsWithdrawn);
        await foreach (var recorded in snapshot.Log.ReadAsync<LedgerEvent>(Filter(snapshot), snapshot.Cancellation))
            book.Apply(recorded);
        return book;
    }

    /// <summary>A match has the days of its invoices, so that their pack has it. Without invoices it has the day of its booking.</summary>
    internal static PendingEvent Pending(this BillingBook book, PaymentMatched match) =>
        PendingEvent.Of(match, book.DaysOf(match.Shares) ?? DayRange.Of(match.Booked));
}

using Ledger.Domain.Billing;
using Ledger.Evidence.Log;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Verifying;

/// <summary>Checks that each invoice of a period follows from its statement and, in a whole ledger, that the payments add up.</summary>
internal sealed class BillingChecks(Audit audit, Snapshot snapshot, DayRange period)
{
    public async Task RunAsync()
    {
        var isWhole = period == DayRange.All;
        var events = await snapshot.ReadAsync<LedgerEvent>(BillingLog.Filter(snapshot) with { Days = period });
        if (events.Count == 0)
            return;

        audit.Start(
            "invoices",
            $"each equal to its final statement{(isWhole ? ", numbered without gaps, and ordered and paid as recorded" : "")}"
        );
        var (statements, book) = (
            await StatementLog.BookAsync(snapshot, period),
            new BillingBook(snapshot.IsWithdrawn)
        );
        foreach (var recorded in events)
        {
            var fault = recorded.Event is InvoiceIssued invoice
                ? FaultOf(invoice, recorded.Position, statements, book)
                : null;
            if ((fault ?? (isWhole ? FaultInOrderOfEvents(recorded, book) : null)) is { } found)
            {
                audit.Fault(recorded.Position, $"Event {recorded.Position} {found}.");
                return;
            }

            // A pack has only the payments of its own invoices, and perhaps not all that those payments name.
            if (isWhole || recorded.Event is InvoiceIssued)
                book.Apply(recorded);
        }
    }

    private static string? FaultOf(InvoiceIssued invoice, long position, StatementBook statements, BillingBook book)
    {
        if (
            statements.Find(invoice.Statement) is not { Status: StatementStatus.Approved } statement
            || statement.Decision!.Position > position
        )
            return "bills a statement that is not final";
        if (
            book.Items.ContainsKey(invoice.Number)
            || book.Items.Values.Any(item => item.Invoice.Statement == invoice.Statement)
        )
            return "bills a statement or uses a number for the second time";

        var billed = invoice.Lines.Select(line => new Total(
            invoice.Party.Code,
            line.Product,
            line.Component,
            line.Amount
        ));
        return Total.Change(statement.Content.Days.SelectMany(day => day.Lines), billed).Count > 0
            ? "has other amounts than its statement"
            : null;
    }

    private static string? FaultInOrderOfEvents(Recorded<LedgerEvent> recorded, BillingBook book) =>
        recorded.Event switch
        {
            InvoiceIssued invoice when invoice.Number != book.Items.Count + 1 =>
                "leaves a gap in the numbers of invoices",
            PaymentOrdered order when order.Number != book.Orders.Count + 1 => "leaves a gap in the numbers of orders",
            PaymentOrdered order
                when order.Transfers.Any(transfer =>
                    transfer.Shares.Any(share =>
                        book.Items.GetValueOrDefault(share.Invoice) is not { } item
                        || (item.Party, item.Unordered) != (transfer.Payee.Code, share.Amount)
                    )
                ) => "orders an amount that was not owed",
            PaymentOrdered order
                when order
                    .Transfers.SelectMany(transfer => transfer.Shares)
                    .Any(share =>
                        book.Items[share.Invoice]
                            .Issued.Header.Actor.User.Equals(
                                recorded.Header.Actor.User,
                                StringComparison.OrdinalIgnoreCase
                            )
                    ) => "pays an invoice of its own user",
            OrderCancelled cancelled
                when book.Orders.GetValueOrDefault(cancelled.Order) is not { Cancellation: null } =>
                "cancels an order that does not stand",
            PaymentMatched match
                when book.EntryNumbered(match.Entry) is null
                    || !match.Shares.All(share => book.Items.ContainsKey(share.Invoice)) =>
                "names an entry or an invoice that there is not",
            PaymentMatched match
                when book.EntryNumbered(match.Entry) is { Entry.Parts.Count: 1 } entry
                    && (entry.Rest + match.Shares.Sum(share => share.Amount)).Cents
                        * Math.Sign(entry.Entry.Amount.Cents)
                        < 0 => "matches more than its entry has",
            _ => null,
        };
}

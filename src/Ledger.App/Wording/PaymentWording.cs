using Ledger.Formats.Banking;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Billing;

namespace Ledger.App.Wording;

/// <summary>Words what is said about payment orders and the bank's entries.</summary>
internal static class PaymentWording
{
    public static void AddTo(Wordings words)
    {
        AddOrders(words);
        AddEntries(words);
    }

    private static void AddOrders(Wordings words)
    {
        words.Add<PaymentDateHasPassed>(it => $"Nothing was ordered: {it.Date.Iso()} has passed.");
        words.Add<NothingToPay>(_ =>
            "Nothing to pay: on balance, the billing agent owes no party anything that is not ordered already. No file was written."
        );
        words.Add<PayerIsBiller>(it =>
            $"Nothing was ordered: {it.User} billed what is to be paid (number {Lists.FirstFew(it.Invoices, 10)}), so another user must pay."
        );
        words.Add<PaidToNewerIban>(it =>
            $"{it.Party} is paid to {it.Iban}, which has replaced the IBAN on its invoices."
        );
        words.Add<EntriesStillWait>(it =>
            $"{Phrases.Count(it.Count, "bank entry", "bank entries")} not yet matched, and so not counted in this order. Check that before you send it."
        );
        words.Add<PaymentsOrdered>(
            (it, reader) =>
                $"Recorded order {it.Number}: {it.Amount} EUR in {Phrases.Count(it.Transfers, "transfer")}, from the account {it.Agent.Iban} of {it.Agent.Code}. Send its file to the bank once. {reader.Command($"order file {it.Number}")} writes the same file."
        );
        words.Add<IbanChangeWaits>(it =>
            $"{it.Party} is paid to its old IBAN, although request {it.Request} asks for a new one. If the old one is closed, cancel this order."
        );
        words.Add<IbanReturnedBefore>(it =>
            $"An earlier transfer to {it.Iban} of {it.Party} came back. Check that account before you send this order."
        );
        words.Add<OtherAgentOwesToo>(
            (it, reader) =>
                $"{it.Agent} still owes amounts that were billed under it. Run {reader.Command("pay")} again for those."
        );
        words.Add<NoSuchOrder>(it => $"There is no payment order {it.Number}.");
        words.Add<OrderIsCancelled>(it => $"Order {it.Number} is cancelled, and must not be sent.");
        words.Add<CancellerIsOrderer>(it =>
            $"Nothing was cancelled: {it.User} made order {it.Number}, so another user must cancel it."
        );
        words.Add<OrderWasCarriedOut>(it =>
            $"Nothing was cancelled: the bank has carried out all of order {it.Number}."
        );
        words.Add<LaterOrderHasItsInvoices>(it =>
            $"Nothing was cancelled: order {it.Later} has invoices of order {it.Number} too, and would have to be cancelled first."
        );
        words.Add<OrderIsNowCancelled>(
            (it, reader) =>
                $"Cancelled order {it.Number}. Make sure that the bank does not carry it out: {reader.Command("pay")} now orders its amounts again."
        );
    }

    private static void AddEntries(Wordings words)
    {
        words.Add<OtherBankMessage>(_ =>
            "this is a message of ISO 20022, but neither a bank statement (camt.053) nor a notification (camt.054)"
        );
        words.Add<BankElementMissing>(it => $"the element {it.Path} is missing");
        words.Add<NotAnAmountInCents>(it => $"'{it.Text}' is not an amount in whole cents without a sign");
        words.Add<EntryIsNotBooked>(_ => "passed over the entries that are not booked yet");
        words.Add<EntryIsNotInEuros>(it =>
            $"passed over an entry of {it.Amount}, and any other in that currency, since invoices are paid in euros"
        );
        words.Add<AccountIsNotTheAgents>(it =>
            $"the account {it.Account} is not the billing agent's, so its entries are recorded, but not matched"
        );
        words.Add<EntryMayBeRepeat>(it =>
            $"entry {it.Number} may be the same booking as entry {it.Earlier}, since one of them lacks the bank's reference. It was not matched. Dismiss it if it is a repeat, and match it if it is not"
        );
        words.Add<CancelledOrderWasPaid>(_ =>
            "the bank has carried out an order that was cancelled here. If its amounts were ordered again, stop that order at the bank"
        );
        words.Add<EntriesMatched>(
            (it, reader) =>
                $"Bank entries: {it.Added:N0} new, {it.Matched:N0} matched.{(it.Waiting == 0 ? "" : $" Left for an officer: {it.Waiting:N0}, which {reader.Command("payments")} shows.")}"
        );
        words.Add<NoSuchBankEntry>(
            (it, reader) =>
                $"There is no bank entry {it.Number}. {reader.Command("payments")} has the numbers in its column entry."
        );
        words.Add<EntryHasNoRest>(
            (it, reader) =>
                $"Nothing was recorded: all of entry {it.Number} is decided. {reader.Command($"payment unmatch {it.Number}")} takes that back."
        );
        words.Add<EntryIsNotMatched>(it => $"Nothing was recorded: entry {it.Number} is not matched.");
        words.Add<PartDoesNotFit>(it =>
            $"Nothing was matched: a part is for one invoice, in whole cents, above zero, and at most the {it.Rest} EUR that are left of the entry."
        );
        words.Add<InvoiceHasNothingOpen>(
            (it, reader) =>
                $"Nothing was matched: nothing is open of invoice {it.Number} that this entry could still pay. For a reversal, or to overpay it, name the amount with {reader.Option("part")}."
        );
        words.Add<EntryDecided>(it =>
            $"Recorded. {(it.Rest.IsZero ? $"Nothing of entry {it.Number} is left to decide." : $"{it.Rest} EUR of entry {it.Number} are not matched.")}"
        );
    }
}

namespace Ledger.Formats.Invoices;

/// <summary>Has the words that an invoice shares between its formats.</summary>
public static class InvoiceWords
{
    public static string TitleOf(InvoiceIssued invoice) =>
        invoice.Type switch
        {
            { IsAdvice: true, IsCredit: true } => "Advice of what to credit",
            { IsAdvice: true } => "Advice of what to invoice",
            { IsSelfBilled: true, IsCredit: true } => "Self-billed credit note",
            { IsSelfBilled: true } => "Self-billed invoice",
            { IsCredit: true } => "Credit note",
            _ => "Invoice",
        } + $" {invoice.Number}";

    public static string NoteOf(InvoiceIssued invoice) =>
        invoice.Type switch
        {
            { IsAdvice: true } =>
                $"This advice is not {(invoice.Type.IsCredit ? "a credit note" : "an invoice")}, and must not be booked as one. It shows what the seller should issue. ",
            { IsSelfBilled: true } => "Self-billing: the buyer has issued this document in the name of the seller. ",
            _ => "",
        }
        + $"The amounts are those of statement {invoice.Statement} of the settlement between transmission system operators.";
}

namespace Ledger.Domain.Billing;

/// <summary>Decides which document a final statement gets.</summary>
public static class Invoicing
{
    /// <param name="earlier">The documents of the statements that this one adjusts, oldest first.</param>
    public static InvoiceIssued Issue(
        long number,
        StatementDrafted statement,
        IReadOnlyList<InvoiceLine> lines,
        IReadOnlyList<InvoiceIssued> earlier,
        (Trader Agent, Trader Party) traders,
        BillingTerms terms
    )
    {
        // A correction belongs to the same supply as the original, so it keeps that one's seller and its VAT.
        var (original, amount, details) = (
            earlier.Count == 0 ? null : earlier[0],
            statement.Amount.Cents,
            traders.Party.Details
        );
        var partySells = original?.Type.PartySells ?? amount > 0;
        var isCredit = partySells ? amount < 0 : amount > 0;
        var isAdvice = partySells && details.Find("self_billing") != "yes";
        return new(
            number,
            statement.Number,
            InvoiceType.All.Single(type =>
                (type.PartySells, type.IsCredit, type.IsAdvice) == (partySells, isCredit, isAdvice)
            ),
            statement.Span,
            terms.Day,
            terms.Due,
            CheckDigits.ReferenceOf(number),
            traders.Agent,
            traders.Party,
            original?.Vat ?? new(details["vat_category"], details.MicrosOf("vat_percent") ?? 0),
            lines,
            [.. earlier.Select(invoice => new CorrectedInvoice(invoice.Number, invoice.Date))]
        );
    }
}

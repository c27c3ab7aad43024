using Ledger.Formats.Pdf;

namespace Ledger.Formats.Invoices;

/// <summary>Arranges an invoice for paper.</summary>
public static class InvoicePrintout
{
    public static Printout Of(Recorded<InvoiceIssued> issued)
    {
        var invoice = issued.Event;
        var (payer, payee) = invoice.Type.IsCredit ? (invoice.Seller, invoice.Buyer) : (invoice.Buyer, invoice.Seller);
        var (title, rate) = (InvoiceWords.TitleOf(invoice), Micros.Text(invoice.Vat.PercentMicros));
        var vat =
            invoice.Vat.Category == VatCategories.Standard
                ? $"VAT at {rate}%"
                : $"VAT: {VatCategories.WordsFor(invoice.Vat.Category)}";
        return new(
            $"{title} for {invoice.Party.Code}, {invoice.Period}",
            issued.Header.Time,
            [
                new Paragraph(title, TextStyle.Title),
                new PrintedTable(
                    [new("", 1), new("", 1)],
                    [
                        new("Seller", "Buyer") { Style = TextStyle.Small },
                        new(invoice.Seller.Name, invoice.Buyer.Name) { Style = TextStyle.Strong },
                        new(AddressOf(invoice.Seller), AddressOf(invoice.Buyer)),
                    ]
                ),
                new Paragraph(
                    invoice.Gross.IsZero
                        ? "There is nothing to pay"
                        : $"{payer.Code} owes {Eur(invoice.Gross)} EUR, due on {invoice.Due.Iso()}",
                    TextStyle.Large
                ),
                new PrintedTable([new("", 1), new("", 4)], [.. Particulars(invoice, payee)]),
                new Paragraph("Amounts", TextStyle.Heading),
                new PrintedTable(
                    [new("Item", 6), new("MWh", 2, IsNumeric: true), new("EUR", 2, IsNumeric: true)],
                    [
                        .. invoice.Lines.Select(line => new PrintedRow(
                            line.Name,
                            line.Energy is { Joules: not 0 } energy ? Math.Abs(energy.Mwh).ToString("N3") : "",
                            Eur(line.Amount)
                        )),
                        new("Total before VAT", "", Eur(invoice.Net)) { Style = TextStyle.Strong },
                        new(vat, "", Eur(invoice.VatAmount)),
                        new("Total", "", Eur(invoice.Gross)) { Style = TextStyle.Strong },
                    ]
                ),
                new Paragraph(InvoiceWords.NoteOf(invoice)),
            ]
        )
        {
            Mark = invoice.Type.IsAdvice ? "ADVICE. This is not an invoice or a credit note." : null,
            Foot =
            [
                $"This document is event {issued.Position} of the ledger. Statement {invoice.Statement} has its amounts by day, and their proof.",
            ],
        };

        string Eur(Money amount) => invoice.AsShown(amount).Eur.ToString("N2");
    }

    private static string AddressOf(Trader trader) =>
        $"{trader.Details["street"]}\n{trader.Details["postcode"]} {trader.Details["city"]}, {trader.Country}\nVAT id {trader.VatId}";

    private static IEnumerable<PrintedRow> Particulars(InvoiceIssued invoice, Trader payee)
    {
        yield return new("Date", invoice.Date.Iso());
        yield return new("Period", $"{invoice.Period.First.Iso()} to {invoice.Period.Last.Iso()}");
        yield return new("Statement", $"{invoice.Statement}");
        if (invoice.Corrects.Count > 0)
            yield return new(
                "Corrects",
                string.Join(", ", invoice.Corrects.Select(earlier => $"{earlier.Number} of {earlier.Date.Iso()}"))
            );
        yield return new(
            "Pay to",
            $"{payee.Name}\nIBAN {InFours(payee.Iban)}{(payee.Bic is null ? "" : $", BIC {payee.Bic}")}"
        );
        yield return new("Reference", InFours(invoice.Reference)) { Style = TextStyle.Strong };
    }

    private static string InFours(string code) =>
        string.Join(' ', code.Chunk(4).Select(letters => new string(letters)));
}

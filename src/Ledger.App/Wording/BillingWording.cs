using System.Diagnostics;
using Ledger.Domain.Billing;
using Ledger.Formats.Invoices;
using Ledger.Formats.Tables;
using Ledger.UseCases.Billing;

namespace Ledger.App.Wording;

/// <summary>Words what is said about billing details and invoices.</summary>
internal static class BillingWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<BillingFieldIsInvalid>(it => $"'{it.Text}' is not {Expected(it.Field)}");
        words.Add<VatRateDoesNotFit>(it =>
            it.Category == VatCategories.Standard
                ? "the category S needs a rate above zero, such as 21"
                : $"the category {it.Category} has no rate. A rate needs the category S"
        );
        words.Add<VatRateIsFraction>(_ => "the rate is below one per cent. Write 21 for 21%, and not 0.21");
        words.Add<NoBillingAgent>(it =>
            $"Nothing was recorded: no billing agent holds on {it.Day.Iso()}. Import the parameter billing-agent, whose value is the party that invoices and pays."
        );
        words.Add<BillingDetailsMissing>(
            (it, reader) =>
                $"Nothing was recorded: no billing details hold on {it.Day.Iso()} for {Phrases.List(it.Parties)}. {reader.Command("template billing-details")} shows the table."
        );
        words.Add<NotOneDay>(it => $"'{it.Text}' is not one day, such as 2025-07-15.");
        words.Add<InvoiceDateIsAhead>(it => $"The invoices are dated {it.Date.Iso()}, which is still to come.");
        words.Add<InvoiceDateIsTooEarly>(it =>
            $"Nothing was billed: the document for statement {it.Statement} cannot be dated {it.Date.Iso()}. Its period, or the invoice that it corrects, allows no date before {it.First.Iso()}."
        );
        words.Add<OriginalIsNotBilled>(it =>
            $"Nothing was billed: statement {it.Statement} adjusts statement {it.Original}, which must be final and billed first."
        );
        words.Add<DraftsAreNotBilled>(it =>
            $"Drafts are not billed until they are final: {Lists.FirstFew(it.Numbers, 10)}."
        );
        words.Add<AgentDoesNotBillItself>(it =>
            $"{it.Agent} is the billing agent, so its own statements get no invoice."
        );
        words.Add<BilledInSpiteOfDispute>(it =>
            $"Statement {it.Statement} is billed in full, although dispute {it.Dispute} is open."
        );
        words.Add<PeppolNeedsMore>(it =>
            $"The billing details of {it.Party} lack {Phrases.List(it.Columns)}. The UBL meets EN 16931 without, but the Peppol network refuses it."
        );
        words.Add<InvoicesIssued>(
            (it, reader) =>
                it.Numbers.Count == 0
                    ? $"Nothing to bill: no final statement of {it.Period} lacks its invoice."
                    : $"Recorded {Phrases.Count(it.Numbers.Count, "document")}. {reader.Command($"invoice {it.Numbers[0]}")} writes the first, and another user orders the payments with {reader.Command("pay")}."
        );
        words.Add<NoSuchInvoice>(it => $"There is no invoice {it.Number}.");
    }

    private static string Expected(BillingField field) =>
        field switch
        {
            BillingField.Country =>
                "the code of a country in or near Europe, such as FR. Greece is GR, and the United Kingdom is GB",
            BillingField.VatId => "a VAT id that begins with its country's letters",
            BillingField.Iban => "an IBAN, or its check digits are wrong",
            BillingField.Bic => "a BIC of 8 or 11 characters",
            BillingField.Endpoint =>
                "a Peppol address with a known scheme and the right check digits, such as 9925:BE0123456749",
            BillingField.LegalId => "a company's number with its scheme of ISO 6523, such as 0106:12345678",
            _ => throw new UnreachableException(),
        };
}

using System.Xml.Linq;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Invoices;

/// <summary>Writes an invoice as UBL 2.1, under EN 16931 and Peppol BIS Billing 3.</summary>
public sealed class UblWriter
{
    private const string Standard = "urn:cen.eu:en16931:2017#compliant#urn:fdc:peppol.eu:2017:poacc:";
    private const string Schemas = "urn:oasis:names:specification:ubl:schema:xsd:";
    private const int LongestText = 1_000;

    private static readonly XNamespace Basic = $"{Schemas}CommonBasicComponents-2";
    private static readonly XNamespace Aggregate = $"{Schemas}CommonAggregateComponents-2";

    private readonly XmlOutput _value = new(Basic);
    private readonly XmlOutput _group = new(Aggregate);
    private readonly InvoiceIssued _invoice;

    private UblWriter(InvoiceIssued invoice) => _invoice = invoice;

    private InvoiceType Type => _invoice.Type;

    private string Root => Type.IsCredit ? "CreditNote" : "Invoice";

    private string Category => _invoice.Vat.Category;

    /// <summary>Gets its code of UNTDID 1001. Peppol has none for an advice, which is therefore the invoice that the party should send.</summary>
    private string TypeCode =>
        (Type.IsSelfBilled, Type.IsCredit) switch
        {
            (true, true) => "261",
            (true, false) => "389",
            (false, true) => "381",
            _ => "380",
        };

    public static Task WriteAsync(InvoiceIssued invoice, Stream output) =>
        XmlOutput.WriteAsync(new UblWriter(invoice).Document(), output);

    private XElement Document()
    {
        var process = Type.IsSelfBilled ? "selfbilling" : "billing";
        var payee = Type.IsCredit ? _invoice.Buyer : _invoice.Seller;
        return new(
            XNamespace.Get($"{Schemas}{Root}-2") + Root,
            new XAttribute(XNamespace.Xmlns + "cac", Aggregate),
            new XAttribute(XNamespace.Xmlns + "cbc", Basic),
            _value["CustomizationID", $"{Standard}{process}:3.0"],
            _value["ProfileID", $"urn:fdc:peppol.eu:2017:poacc:{process}:01:1.0"],
            _value["ID", _invoice.Number],
            _value["IssueDate", _invoice.Date.Iso()],
            Type.IsCredit ? null : _value["DueDate", _invoice.Due.Iso()],
            _value[$"{Root}TypeCode", TypeCode],
            Text("Note", InvoiceWords.NoteOf(_invoice)),
            _value["DocumentCurrencyCode", "EUR"],
            _value["BuyerReference", $"Statement {_invoice.Statement}"],
            _group[
                "InvoicePeriod",
                _value["StartDate", _invoice.Period.First.Iso()],
                _value["EndDate", _invoice.Period.Last.Iso()]
            ],
            _invoice.Corrects.Select(earlier =>
                _group[
                    "BillingReference",
                    _group[
                        "InvoiceDocumentReference",
                        _value["ID", earlier.Number],
                        _value["IssueDate", earlier.Date.Iso()]
                    ]
                ]
            ),
            _group["AccountingSupplierParty", Party(_invoice.Seller)],
            _group["AccountingCustomerParty", Party(_invoice.Buyer)],
            Category == "K" ? _group["Delivery", _group["DeliveryLocation", Address("Address", _invoice.Buyer)]] : null,
            _group[
                "PaymentMeans",
                _value["PaymentMeansCode", "58"],
                Type.IsCredit ? _value["PaymentDueDate", _invoice.Due.Iso()] : null,
                _value["PaymentID", _invoice.Reference],
                _group[
                    "PayeeFinancialAccount",
                    _value["ID", payee.Iban],
                    payee.Bic is null ? null : _group["FinancialInstitutionBranch", _value["ID", payee.Bic]]
                ]
            ],
            _group["PaymentTerms", _value["Note", $"Due on {_invoice.Due.Iso()}"]],
            _group[
                "TaxTotal",
                Amount("TaxAmount", _invoice.VatAmount),
                _group[
                    "TaxSubtotal",
                    Amount("TaxableAmount", _invoice.Net),
                    Amount("TaxAmount", _invoice.VatAmount),
                    Tax("TaxCategory", givesReason: true)
                ]
            ],
            _group[
                "LegalMonetaryTotal",
                Amount("LineExtensionAmount", _invoice.Net),
                Amount("TaxExclusiveAmount", _invoice.Net),
                Amount("TaxInclusiveAmount", _invoice.Gross),
                Amount("PayableAmount", _invoice.Gross)
            ],
            _invoice.Lines.Select(Line)
        );
    }

    private XElement? Party(Trader trader)
    {
        var details = trader.Details;
        return _group[
            "Party",
            Identifier("EndpointID", PeppolAddresses.EndpointOf(trader)),
            Category == VatCategories.OutOfScope && PeppolAddresses.LegalIdOf(trader) is null
                ? _group["PartyIdentification", Text("ID", trader.Code.Code)]
                : null,
            Address("PostalAddress", trader),
            Category == VatCategories.OutOfScope
                ? null
                : _group["PartyTaxScheme", _value["CompanyID", trader.VatId], _group["TaxScheme", _value["ID", "VAT"]]],
            _group[
                "PartyLegalEntity",
                Text("RegistrationName", trader.Name),
                Identifier("CompanyID", PeppolAddresses.LegalIdOf(trader))
            ],
            (details.Find("contact") ?? details.Find("phone") ?? details.Find("email")) is null
                ? null
                : _group[
                    "Contact",
                    Text("Name", details.Find("contact")),
                    Text("Telephone", details.Find("phone")),
                    Text("ElectronicMail", details.Find("email"))
                ]
        ];
    }

    private XElement? Address(string name, Trader trader) =>
        _group[
            name,
            Text("StreetName", trader.Details["street"]),
            Text("CityName", trader.Details["city"]),
            Text("PostalZone", trader.Details["postcode"]),
            _group["Country", _value["IdentificationCode", trader.Country]]
        ];

    /// <summary>
    /// A mean price in cents would not give the amount back, so the price is the amount itself, for the line's whole volume.
    /// A price may not be negative, so the quantity has the sign.
    /// </summary>
    private XElement? Line(InvoiceLine line, int index)
    {
        var (amount, mwh) = (
            _invoice.AsShown(line.Amount),
            decimal.Round(Math.Abs(line.Energy?.Mwh ?? 0), 3, MidpointRounding.AwayFromZero)
        );
        var (quantity, unit) = mwh == 0 ? (1, "C62") : (mwh, "MWH");
        return _group[
            $"{Root}Line",
            _value["ID", index + 1],
            _value[
                Type.IsCredit ? "CreditedQuantity" : "InvoicedQuantity",
                new XAttribute("unitCode", unit),
                amount.Cents < 0 ? -quantity : quantity
            ],
            Amount("LineExtensionAmount", line.Amount),
            _group["Item", Text("Name", line.Name), Tax("ClassifiedTaxCategory", givesReason: false)],
            _group[
                "Price",
                _value["PriceAmount", new XAttribute("currencyID", "EUR"), $"{new Money(Math.Abs(amount.Cents))}"],
                _value["BaseQuantity", new XAttribute("unitCode", unit), quantity]
            ]
        ];
    }

    private XElement? Tax(string name, bool givesReason) =>
        _group[
            name,
            _value["ID", Category],
            Category == VatCategories.OutOfScope ? null : _value["Percent", Micros.Text(_invoice.Vat.PercentMicros)],
            givesReason ? _value["TaxExemptionReasonCode", VatCategories.ExemptionCodeOf(Category)] : null,
            givesReason ? _value["TaxExemptionReason", VatCategories.ExemptionReasonOf(Category)] : null,
            _group["TaxScheme", _value["ID", "VAT"]]
        ];

    private XElement? Amount(string name, Money amount) =>
        _value[name, new XAttribute("currencyID", "EUR"), $"{_invoice.AsShown(amount)}"];

    private XElement? Text(string name, string? text) => _value[name, XmlOutput.Fitted(text, LongestText)];

    private XElement? Identifier(string name, string? code) =>
        code?.Split(':', 2) is [var scheme, var id]
            ? _value[name, new XAttribute("schemeID", scheme), XmlOutput.Fitted(id, LongestText)]
            : null;
}

using System.Text.RegularExpressions;
using Ledger.Domain.Billing;
using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Invoices;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Says how each party is named on an invoice, how it is taxed, and where it is paid. A row replaces all of that.</summary>
internal sealed partial class BillingDetailsTable()
    : FactTable(
        FactTables.BillingDetails,
        required:
        [
            new("party", "RTE"),
            new("legal_name", "Example Grid SA", IsFreeText: true),
            new("street", "1 Example Street", IsFreeText: true),
            new("city", "Paris", IsFreeText: true),
            new("postcode", "75001", IsFreeText: true),
            new("country", "FR"),
            new("vat_id", "FR00123456789", IsFreeText: true),
            new("iban", "FR1420041010050500013M02606", IsFreeText: true),
            new("vat_category", "AE"),
        ],
        optional:
        [
            new("vat_percent"),
            new("bic", IsFreeText: true),
            new("endpoint", IsFreeText: true),
            new("self_billing", "yes"),
            new("legal_id", IsFreeText: true),
            new("contact", IsFreeText: true),
            new("phone", IsFreeText: true),
            new("email", IsFreeText: true),
            .. Validity,
        ]
    )
{
    private static readonly Bounds Percent = new(0, 100, "%");

    private static readonly string[] Texts = ["street", "city", "postcode"];

    protected override FactLine Read(Sheet row)
    {
        var party = row["party"].NewParty().Code;
        if (row["legal_name"].IsVoid)
            return new(party, row.Validity(), null);

        try
        {
            return new(party, row.Validity(), CellsOf(party, row));
        }
        catch (FaultException fault)
        {
            throw new FaultException(new FaultOfKey(party, DayRange.All, fault.Cause), fault.Column);
        }
    }

    private static Cells CellsOf(string party, Sheet row)
    {
        var category = row["vat_category"].OneOf(VatCategories.Codes);
        return Cells.Of([
            ("party", party),
            ("legal_name", row["legal_name"].Code()),
            .. Texts.Select(column => (column, (string?)row[column].Code())),
            ("country", Checked(row["country"], row["country"].Name(), Countries.Codes.Contains, BillingField.Country)),
            ("vat_id", Bare(row["vat_id"], IsVatId, BillingField.VatId)),
            ("iban", Bare(row["iban"], IsIban, BillingField.Iban)),
            ("vat_category", category),
            ("vat_percent", PercentOf(row, category)),
            ("bic", Given(row["bic"], cell => Bare(cell, Bic().IsMatch, BillingField.Bic))),
            (
                "endpoint",
                Given(row["endpoint"], cell =>
                    Checked(cell, cell.Code(), PeppolAddresses.IsValid, BillingField.Endpoint)
                )
            ),
            ("self_billing", Given(row["self_billing"], cell => cell.YesOrNo())),
            (
                "legal_id",
                Given(row["legal_id"], cell =>
                    Checked(cell, cell.Code(), PeppolAddresses.IsLegalId, BillingField.LegalId)
                )
            ),
            ("contact", Given(row["contact"], cell => cell.Code())),
            ("phone", Given(row["phone"], cell => cell.Code())),
            ("email", Given(row["email"], cell => cell.Code())),
        ]);
    }

    private static string? PercentOf(Sheet row, string category)
    {
        var (cell, numbers) = (row["vat_percent"], row.Numbers);
        var micros = cell.IsEmpty
            ? 0
            : Percent.Check(
                cell.Span.Contains('%')
                    ? numbers.Read(cell.Span.TrimEnd('%').Trim(), cell.Column)
                    : cell.Micros(Percent),
                cell.Column
            );
        // No standard rate is below one per cent, but a spreadsheet stores 21 % as 0.21.
        if (micros is > 0 and < Micros.One)
            throw cell.Fault(new VatRateIsFraction());

        return micros > 0 == (category == VatCategories.Standard)
            ? micros > 0
                ? Micros.Text(micros)
                : null
            : throw cell.Fault(new VatRateDoesNotFit(category));
    }

    private static string? Given(Cell cell, Func<Cell, string> read) => cell.IsEmpty || cell.IsVoid ? null : read(cell);

    private static string Bare(Cell cell, Func<string, bool> isValid, BillingField field) =>
        Checked(cell, CheckDigits.Bare(cell.Code()), isValid, field);

    private static string Checked(Cell cell, string text, Func<string, bool> isValid, BillingField field) =>
        isValid(text) ? text : throw cell.Fault(new BillingFieldIsInvalid(Excerpt.From(cell.Span), field));

    private static bool IsVatId(string code) =>
        code.Length is >= 6 and <= 20
        && code.Any(char.IsAsciiDigit)
        && (Countries.Codes.Contains(code[..2]) || code[..2] is "EL" or "XI");

    private static bool IsIban(string code) => Iban().IsMatch(code) && CheckDigits.AreRight(code);

    [GeneratedRegex("^[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}$")]
    private static partial Regex Iban();

    [GeneratedRegex("^[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?$")]
    private static partial Regex Bic();
}

public enum BillingField
{
    Country,
    VatId,
    Iban,
    Bic,
    Endpoint,
    LegalId,
}

public sealed record BillingFieldIsInvalid(string Text, BillingField Field) : Message;

public sealed record VatRateDoesNotFit(string Category) : Message;

public sealed record VatRateIsFraction : Message;

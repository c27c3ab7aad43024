using System.Text;
using System.Xml.Linq;
using Ledger.Domain.Billing;
using Ledger.Formats.Files;
using Ledger.Formats.Invoices;

namespace Ledger.UnitTests.Formats;

public sealed class InvoiceTests
{
    private static readonly LocalDate Date = new(2025, 7, 10);

    private static readonly string[] VatIds =
    [
        "BE0123456749",
        "DE123456789",
        "DK12345678",
        "NL123456789B01",
        "NO923609016MVA",
        "SE556036079301",
        "FI01120389",
        "IT00743110157",
        "CHE123456789MWST",
    ];

    /// <summary>With LEDGER_INVOICES, it keeps the files in that folder for the official validators.</summary>
    [Fact]
    public async Task Every_kind_of_document_adds_up_with_lines_of_both_signs()
    {
        var kinds = InvoiceType
            .All.SelectMany(_ => VatCategories.Codes, (type, category) => (type, category, country: "BE"))
            .Concat(InvoiceType.All.SelectMany(_ => VatIds, (type, id) => (type, category: "AE", country: id[..2])))
            .Concat(InvoiceType.All.Select(type => (type, category: "S", country: "DE")));
        foreach (var (type, category, country) in kinds)
        {
            using var bytes = new MemoryStream();
            await UblWriter.WriteAsync(InvoiceOf(type, category, country), bytes);
            if (Environment.GetEnvironmentVariable("LEDGER_INVOICES") is { Length: > 0 } folder)
                await File.WriteAllBytesAsync(
                    Path.Combine(folder, $"{type.Name}-{category}-{country}.xml"),
                    bytes.ToArray(),
                    TestContext.Current.CancellationToken
                );

            var values = XDocument
                .Parse(Encoding.UTF8.GetString(bytes.ToArray()))
                .Descendants()
                .ToLookup(element => element.Name.LocalName, element => element.Value);
            Assert.Equal(["900.02", "1000.05", "-100.04", "0.01"], values["LineExtensionAmount"]);
            Assert.Equal(["3.333", "-1", "1"], values[type.IsCredit ? "CreditedQuantity" : "InvoicedQuantity"]);
            Assert.Equal([category == "S" ? "1125.03" : "900.02"], values["PayableAmount"]);
            Assert.Equal(type.IsSelfBilled, values["CustomizationID"].Single().Contains("selfbilling"));
        }
    }

    [Theory]
    [InlineData("RF18539007547034", true)]
    [InlineData("RF19539007547034", false)]
    [InlineData("GB82WEST12345698765432", true)]
    public void Check_digits_are_those_of_the_standards_examples(string code, bool areRight) =>
        Assert.Equal(areRight, CheckDigits.AreRight(code));

    [Fact]
    public void Every_reference_has_right_check_digits() =>
        Assert.All(Enumerable.Range(1, 500), number =>
            Assert.True(CheckDigits.AreRight(CheckDigits.ReferenceOf(number)))
        );

    [Theory]
    [InlineData("M02606", "M02607", "column iban: RTE: 'FR1420041010050500013M02607' is not an IBAN")]
    [InlineData(",FR,", ",France,", "is not the code of a country")]
    [InlineData("FR00123456789", "123456789", "is not a VAT id")]
    [InlineData("AE,,", "S,,", "needs a rate above zero")]
    [InlineData("AE,,", "AE,20,", "has no rate")]
    [InlineData("AE,,", "S,0.2,", "Write 21 for 21%")]
    [InlineData("Paris", "", "column city: RTE")]
    public void Invalid_details_are_refused_with_their_party(string right, string wrong, string cause)
    {
        var table = Encoding.UTF8.GetBytes(Banks.DetailsHeader + Banks.Rte(Banks.RteIban).Replace(right, wrong));
        Assert.Contains(
            cause,
            Assert
                .Throws<RefusedException>(() => new MemoryLedger().Import([InputFile.Of("a.csv", table)]))
                .Details.Worded()
                .Single()
        );
    }

    internal static InvoiceIssued InvoiceOf(InvoiceType type, string category, string country)
    {
        var sign = type.PartySells != type.IsCredit ? 1 : -1;
        return new(
            7,
            12,
            type,
            DayRange.ParsePeriod("2025-06"),
            Date,
            Date.PlusDays(30),
            CheckDigits.ReferenceOf(7),
            TraderOf("AGENT", "DE"),
            TraderOf("TSO", country),
            new(category, category == "S" ? 25 * Micros.One : 0),
            [
                new(Product.Rr, new("energy"), "Energy at a negative price", new(-12_000_000_000), new(sign * 100_005)),
                new(Product.Rr, new("congestion-income"), "Congestion income", null, new(sign * -10_004)),
                new(Product.Afrr, new("energy"), "A trace of energy", new(5), new(sign)),
            ],
            type.IsCredit ? [new(3, Date.PlusDays(-1))] : []
        );
    }

    private static Trader TraderOf(string party, string country) =>
        new(
            Cells.Of(
                ("party", party),
                ("legal_name", "Δίκτυο <&> Nät AB"),
                ("street", "1 Street"),
                ("city", "City"),
                ("postcode", "1000"),
                ("country", country),
                ("vat_id", VatIds.First(id => id[..2] == country)),
                ("iban", Banks.EliaIban),
                ("bic", "GEBABEBB"),
                ("contact", "Settlement desk"),
                ("phone", "+49 30 000000"),
                ("email", "desk@example.org")
            )
        );
}

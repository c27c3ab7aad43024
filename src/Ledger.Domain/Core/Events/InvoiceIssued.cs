namespace Ledger.Domain.Core.Events;

/// <summary>The document for one final statement. It has all that the document says, so no later change can alter it.</summary>
/// <param name="Lines">They are before VAT. Like all amounts, they are positive where the party is paid.</param>
/// <param name="Corrects">The documents of the statements that this one's statement adjusts.</param>
public sealed record InvoiceIssued(
    long Number,
    long Statement,
    InvoiceType Type,
    DayRange Period,
    LocalDate Date,
    LocalDate Due,
    string Reference,
    Trader Agent,
    Trader Party,
    VatTreatment Vat,
    IReadOnlyList<InvoiceLine> Lines,
    IReadOnlyList<CorrectedInvoice> Corrects
) : LedgerEvent
{
    public Money Net => Lines.Sum(line => line.Amount);

    public Money VatAmount => Money.Round(Net.Exact * new Fraction(Vat.PercentMicros, 100 * Micros.One));

    public Money Gross => Net + VatAmount;

    public Trader Seller => Type.PartySells ? Party : Agent;

    public Trader Buyer => Type.PartySells ? Agent : Party;

    /// <summary>Gives an amount as the document shows it, on which the total is never negative.</summary>
    public Money AsShown(Money amount) => Type.PartySells != Type.IsCredit ? amount : -amount;
}

/// <param name="PartySells">The party is the seller, and the billing agent the buyer. Otherwise it is the other way round.</param>
public sealed record InvoiceType(string Name, bool PartySells, bool IsCredit, bool IsAdvice = false)
{
    public static IReadOnlyList<InvoiceType> All { get; } =
    [
        new("invoice", PartySells: false, IsCredit: false),
        new("credit-note", PartySells: false, IsCredit: true),
        new("self-billed-invoice", PartySells: true, IsCredit: false),
        new("self-billed-credit-note", PartySells: true, IsCredit: true),
        new("advice", PartySells: true, IsCredit: false, IsAdvice: true),
        new("credit-advice", PartySells: true, IsCredit: true, IsAdvice: true),
    ];

    public bool IsSelfBilled => PartySells && !IsAdvice;
}

/// <summary>A party or the billing agent, as a document names it.</summary>
/// <param name="Details">Its row of the table of billing details.</param>
public sealed record Trader(Cells Details)
{
    public Party Code => new(Details["party"]);

    public string Name => Details["legal_name"];

    public string Country => Details["country"];

    public string VatId => Details["vat_id"];

    public string Iban => Details["iban"];

    public string? Bic => Details.Find("bic");
}

/// <param name="Category">It is a code of EN 16931, such as <c>AE</c> or <c>S</c>.</param>
public sealed record VatTreatment(string Category, long PercentMicros);

public sealed record InvoiceLine(Product Product, Component Component, string Name, Energy? Energy, Money Amount);

public sealed record CorrectedInvoice(long Number, LocalDate Date);

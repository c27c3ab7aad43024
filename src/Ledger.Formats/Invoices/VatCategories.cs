namespace Ledger.Formats.Invoices;

/// <summary>Knows the VAT categories of EN 16931 that a party may have.</summary>
public static class VatCategories
{
    public const string Standard = "S";

    /// <summary>A document of this category names no VAT id and no rate.</summary>
    public const string OutOfScope = "O";

    private static readonly Dictionary<string, (string Words, string? Exemption)> All = new()
    {
        [Standard] = ("Standard rate", null),
        ["AE"] = ("Reverse charge", "VATEX-EU-AE"),
        ["Z"] = ("Zero rate", null),
        ["E"] = ("Exempt from VAT", null),
        ["K"] = ("Intra-Community supply", "VATEX-EU-IC"),
        ["G"] = ("Export outside the EU", "VATEX-EU-G"),
        [OutOfScope] = ("Not subject to VAT", "VATEX-EU-O"),
    };

    public static IReadOnlyList<string> Codes { get; } = [.. All.Keys];

    public static string WordsFor(string category) => All[category].Words;

    internal static string? ExemptionCodeOf(string category) => All[category].Exemption;

    internal static string? ExemptionReasonOf(string category) =>
        category is Standard or "Z" ? null : WordsFor(category);
}

/// <summary>Lists the countries in which a party may have its seat: those of Europe and around it, by their codes of ISO 3166.</summary>
internal static class Countries
{
    public static IReadOnlySet<string> Codes { get; } =
        "AD AL AM AT AZ BA BE BG BY CH CY CZ DE DK DZ EE EG ES FI FO FR GB GE GG GI GR HR HU IE IL IM IS IT JE LI LT LU LV LY MA MC MD ME MK MT NL NO PL PT RO RS RU SE SI SK SM TN TR UA VA"
            .Split(' ')
            .ToHashSet();
}

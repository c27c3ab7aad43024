using Ledger.Domain.Inputs;
using Ledger.Formats.Entsoe;

namespace Ledger.UseCases.Stating;

/// <summary>The issuer or the addressee of a document, as far as the register knows it.</summary>
public sealed record Letterhead(string? Name, string? Code, string? Eic)
{
    public static Letterhead Of(Party party, FactBook reference, LocalDate day) =>
        reference.On(day, FactTables.Parties, party.Code) is [var row] ? Of(row) : new(null, party.Code, null);

    /// <summary>Finds whom the parameter <c>operator</c> names, if it is on record.</summary>
    public static Letterhead? OfOperator(FactBook reference, LocalDate day)
    {
        if (SettlementReportWriter.OperatorOf(reference, day) is not { } eic)
            return null;
        return reference.On(day, FactTables.Parties).FirstOrDefault(row => row.Find("eic") == eic) is { } party
            ? Of(party)
            : new(null, null, eic);
    }

    /// <summary>Gets the name by which a reader knows it best.</summary>
    public string Title => Name ?? Code ?? Eic!;

    /// <summary>Gets the codes that its title does not show.</summary>
    public string Codes
    {
        get
        {
            string?[] codes =
            [
                Code is null || Code == Title ? null : $"Party {Code}",
                Eic is null || Eic == Title ? null : $"EIC {Eic}",
            ];
            return string.Join('\n', codes.OfType<string>());
        }
    }

    private static Letterhead Of(Cells party) => new(party.Find("name"), party["party"], party.Find("eic"));
}

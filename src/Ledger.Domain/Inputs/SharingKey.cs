namespace Ledger.Domain.Inputs;

/// <summary>One owner of one of a border's interconnectors.</summary>
/// <param name="Weight">It is the interconnector's contribution × the owner's share of it.</param>
public sealed record InterconnectorOwner(string? Interconnector, Party Party, Fraction Weight);

/// <summary>
/// Says who gets which part of a border's congestion income (Settlement, Art. 7(2)-(4)). Owners need not be TSOs.
/// </summary>
public sealed record SharingKey(IReadOnlyList<InterconnectorOwner> Owners)
{
    /// <summary>Gets each party's weight over all interconnectors.</summary>
    public IReadOnlyList<PartyWeight> Weights { get; } =
    [
        .. Owners
            .GroupBy(owner => owner.Party)
            .Select(same => new PartyWeight(same.Key, same.Sum(owner => owner.Weight))),
    ];

    /// <summary>Gets the border or direction under which the key is recorded. The standard key has none.</summary>
    public string? Subject { get; init; }

    public static string SubjectOf(Border border) => border.ToString();

    public static string SubjectOf(Route route) => $"{route.Border} from {route.From}";

    /// <summary>Gives the standard key of Art. 7(2).</summary>
    public static SharingKey Halves(Party one, Party other) =>
        new([new(null, one, new(1, 2)), new(null, other, new(1, 2))]);

    public static SharingKey From(IReadOnlyList<Cells> rows) =>
        new([.. rows.Select(row => OwnerIn(row, rows)).OrderBy(owner => owner.Party)]);

    private static InterconnectorOwner OwnerIn(Cells row, IReadOnlyList<Cells> rows)
    {
        // Any row of an interconnector may give its contribution.
        var interconnector = row.Find("interconnector");
        var contribution = rows.Where(other => other.Find("interconnector") == interconnector)
            .Select(other => other.Find("contribution"))
            .OfType<string>()
            .FirstOrDefault("1");
        return new(interconnector, row.ReadParty("party"), Fraction.Parse(contribution) * Fraction.Parse(row["share"]));
    }
}

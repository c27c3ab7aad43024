namespace Ledger.Domain.Inputs;

/// <summary>Who gets which part of a border's congestion income (Settlement, Art. 7(2)-(4)). Owners need not be TSOs.</summary>
/// <param name="Owners">Each owner of each interconnector, with that one's contribution × its own share.</param>
public sealed record SharingKey(IReadOnlyList<(string? Interconnector, Party Party, Fraction Weight)> Owners)
{
    /// <summary>Each party's weight, over all interconnectors.</summary>
    public IReadOnlyList<(Party Party, Fraction Weight)> Weights { get; } =
    [.. Owners.GroupBy(owner => owner.Party).Select(same => (same.Key, same.Sum(owner => owner.Weight)))];

    /// <summary>The standard key of Art. 7(2).</summary>
    public static SharingKey Halves(Party one, Party other) => new([(null, one, new(1, 2)), (null, other, new(1, 2))]);

    public static SharingKey From(IReadOnlyList<Cells> rows) =>
        new([
            .. rows.Select(row =>
                    (
                        row.Find("interconnector"),
                        Party: new Party(row["party"]),
                        ContributionOf(row.Find("interconnector"), rows) * Fraction.Parse(row["share"])
                    )
                )
                .OrderBy(owner => owner.Party),
        ]);

    private static Fraction ContributionOf(string? interconnector, IEnumerable<Cells> rows) =>
        Fraction.Parse(
            rows.Where(row => row.Find("interconnector") == interconnector)
                .Select(row => row.Find("contribution"))
                .OfType<string>()
                .FirstOrDefault("1")
        );
}

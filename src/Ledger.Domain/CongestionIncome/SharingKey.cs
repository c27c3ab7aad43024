namespace Ledger.Domain.CongestionIncome;

/// <summary>Who gets which part of a border's congestion income (Settlement, Art. 7(2)-(4)). Owners need not be TSOs.</summary>
public sealed record SharingKey(IReadOnlyList<(Party Party, Fraction Weight)> Weights)
{
    /// <summary>The standard key of Art. 7(2).</summary>
    public static SharingKey Halves(Party one, Party other) => new([(one, new(1, 2)), (other, new(1, 2))]);

    /// <summary>A party's weight is the sum, over the border's interconnectors, of their contribution × its share.</summary>
    public static SharingKey From(IReadOnlyList<Cells> rows) =>
        new([
            .. rows.GroupBy(row => new Party(row["party"]))
                .OrderBy(owner => owner.Key)
                .Select(owner =>
                    (
                        owner.Key,
                        owner.Sum(row =>
                            ContributionOf(row.Find("interconnector"), rows) * Fraction.Parse(row["share"])
                        )
                    )
                ),
        ]);

    private static Fraction ContributionOf(string? interconnector, IEnumerable<Cells> rows) =>
        Fraction.Parse(
            rows.Where(row => row.Find("interconnector") == interconnector)
                .Select(row => row.Find("contribution"))
                .OfType<string>()
                .FirstOrDefault("1")
        );
}

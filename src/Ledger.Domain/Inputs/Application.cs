namespace Ledger.Domain.Inputs;

/// <summary>Some zones that exchange or share reserves, and their terms (Allocation, Art. 3). Numbers are millionths.</summary>
/// <param name="Name">None for the one application that there is by default.</param>
/// <param name="Areas">None for all.</param>
/// <param name="Products">In the order in which they are served (Art. 9(10)). None for all, in the order in which their demands were recorded.</param>
/// <param name="DaysBack">Its own reference days (Art. 7(4)), if any.</param>
public sealed record Application(
    string? Name,
    IReadOnlyList<Area> Areas,
    IReadOnlyList<Product> Products,
    bool PaysAsBid,
    long Factor,
    long Markup,
    long Threshold,
    IReadOnlyList<int> DaysBack
)
{
    private static readonly Application Default = new(null, [], [], false, Micros.One, 0, 0, []);

    /// <summary>Art. 9(9): first come, first served, which is the order in which they were recorded.</summary>
    public static List<Application> On(LocalDate day, FactBook reference) =>
        [
            .. reference
                .All.Where(fact => fact.Table == FactTables.Applications)
                .GroupBy(fact => fact.Rows[0].Source)
                .SelectMany(file => file.OrderBy(fact => fact.Rows[0].Row))
                .Select(fact => fact.Key)
                .Distinct()
                .SelectMany(name => reference.On(day, FactTables.Applications, name))
                .Select(From)
                .DefaultIfEmpty(Default),
        ];

    public bool Has(Area area) => Areas.Count == 0 || Areas.Contains(area);

    private static Application From(Cells row) =>
        new(
            row["application"],
            [.. row.Items("areas").Select(code => new Area(code))],
            [.. row.Items("products").Select(code => new Product(code))],
            row.Find("pricing") == "pay-as-bid",
            row.MicrosOf("adjustment_factor") ?? Micros.One,
            row.MicrosOf("markup") ?? 0,
            row.MicrosOf("threshold") ?? 0,
            [.. row.Items("reference_days").Select(int.Parse)]
        );
}

namespace Ledger.Domain.Inputs;

/// <summary>Some zones that exchange or share reserves, and their terms (Allocation, Art. 3).</summary>
/// <param name="Name">It is null for the one application that there is by default.</param>
/// <param name="Areas">An empty list stands for all areas.</param>
/// <param name="Products">
/// They are served in this order (Art. 9(10)). An empty list stands for all products, in the order in which their
/// demands were recorded.
/// </param>
/// <param name="FactorMicros">The value on the reference days is multiplied by this factor.</param>
/// <param name="MarkupMicros">It is added to a forecast value that is not zero, in millionths of EUR/MW/h.</param>
/// <param name="ThresholdMicros">Reserves must gain this much more than the forecast value, in the same unit.</param>
/// <param name="DaysBack">These are the application's own reference days (Art. 7(4)), if it has any.</param>
public sealed record Application(
    string? Name,
    IReadOnlyList<Area> Areas,
    IReadOnlyList<Product> Products,
    bool PaysAsBid,
    long FactorMicros,
    long MarkupMicros,
    long ThresholdMicros,
    IReadOnlyList<int> DaysBack
)
{
    /// <summary>A reference day lies at most this many days back.</summary>
    public const int MostDaysBack = 370;

    internal static Application Default { get; } = new(null, [], [], false, Micros.One, 0, 0, []);

    public bool Has(Area area) => Areas.Count == 0 || Areas.Contains(area);

    internal static Application From(Cells row) =>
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

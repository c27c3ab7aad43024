namespace Ledger.Domain.Deliveries;

/// <summary>Says where the values of a table lie.</summary>
public enum PlaceKind
{
    Area,

    /// <summary>A value in either orientation counts for the border.</summary>
    Border,

    /// <summary>Each direction of a border has values of its own.</summary>
    Route,
}

/// <summary>An input table whose series can be expected for every second of a day.</summary>
/// <param name="Kinds">A row of the table gives a value of each of these kinds, so a delivery needs them all.</param>
public sealed record SeriesTable(string Name, PlaceKind Place, params IReadOnlyList<SeriesKind> Kinds)
{
    public static IReadOnlyList<SeriesTable> All { get; } =
    [
        new("flows", PlaceKind.Border, SeriesKind.Flow),
        new("prices", PlaceKind.Area, SeriesKind.Price),
        new("netted volumes", PlaceKind.Area, SeriesKind.NettedImport, SeriesKind.NettedExport),
        new("frequency response", PlaceKind.Route, SeriesKind.Response, SeriesKind.Frequency),
        new("demands", PlaceKind.Area, SeriesKind.Demand),
        new("uncongested areas", PlaceKind.Area, SeriesKind.UncongestedArea),
        new("system constraints", PlaceKind.Area, SeriesKind.ProviderPayments, SeriesKind.UnconstrainedPrice),
        new("capacities", PlaceKind.Route, SeriesKind.Capacity),
        new("reserve demands", PlaceKind.Area, SeriesKind.ReserveDemand),
        new("reserve prices", PlaceKind.Area, SeriesKind.ReservePrice),
        new("allocations", PlaceKind.Route, SeriesKind.Allocated),
    ];

    /// <summary>Finds the table that must have a kind of series. Optional columns have none.</summary>
    public static SeriesTable? Needing(SeriesKind kind) => All.FirstOrDefault(table => table.Kinds.Contains(kind));

    /// <summary>Names the input table that gives a kind of series, whether or not it can be expected.</summary>
    public static string NameFor(SeriesKind kind) =>
        Needing(kind)?.Name
        ?? kind.Code switch
        {
            "demand-price" => "demands",
            "constraint-request" => "constraint requests",
            "shared-capacity" or "forecast-value" => "allocations",
            "tolerance-band" => "reserve demands",
            "fallback-capacity" or "available-capacity" or "max-share" or "exchange-limit" => "allocation limits",
            "shadow-price" or "sensitivity" => "shadow prices",
            _ => throw new ArgumentException($"No table gives series of the kind {kind}.", nameof(kind)),
        };

    public override string ToString() => Name;
}

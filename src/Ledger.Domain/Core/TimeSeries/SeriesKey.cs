namespace Ledger.Domain.Core.TimeSeries;

/// <summary>What a series measures, and in which unit its readings are.</summary>
public sealed record SeriesKind(string Code, string Unit)
{
    public static readonly SeriesKind Flow = new("flow", "MW");
    public static readonly SeriesKind Price = new("price", "EUR/MWh");
    public static readonly SeriesKind NettedImport = new("netted-import", "MW");
    public static readonly SeriesKind NettedExport = new("netted-export", "MW");
    public static readonly SeriesKind Response = new("frequency-response", "MW/Hz");
    public static readonly SeriesKind Frequency = new("frequency", "Hz");
    public static readonly SeriesKind Demand = new("demand", "MW");
    public static readonly SeriesKind DemandPrice = new("demand-price", "EUR/MWh");
    public static readonly SeriesKind UncongestedArea = new("uncongested-area", "");
    public static readonly SeriesKind UnconstrainedPrice = new("unconstrained-price", "EUR/MWh");
    public static readonly SeriesKind ProviderPayments = new("provider-payments", "EUR/h");
    public static readonly SeriesKind ConstraintRequest = new("constraint-request", "");

    public static readonly SeriesKind Allocated = new("allocated-capacity", "MW");

    public static readonly SeriesKind ReservePrice = new("reserve-price", "EUR/MW/h");
    public static readonly SeriesKind Shared = new("shared-capacity", "MW");
    public static readonly SeriesKind ForecastValue = new("forecast-value", "EUR/MW/h");
    public static readonly SeriesKind Capacity = new("capacity", "MW");
    public static readonly SeriesKind ReserveDemand = new("reserve-demand", "MW");
    public static readonly SeriesKind ToleranceBand = new("tolerance-band", "MW");
    public static readonly SeriesKind FallbackCapacity = new("fallback-capacity", "MW");
    public static readonly SeriesKind AvailableCapacity = new("available-capacity", "MW");
    public static readonly SeriesKind MaxShare = new("max-share", "");
    public static readonly SeriesKind ExchangeLimit = new("exchange-limit", "MW");
    public static readonly SeriesKind ShadowPrice = new("shadow-price", "EUR/MW/h");
    public static readonly SeriesKind Sensitivity = new("sensitivity", "MW/MW");

    private static readonly Dictionary<string, SeriesKind> ByCode = new[]
    {
        Flow,
        Price,
        NettedImport,
        NettedExport,
        Response,
        Frequency,
        Demand,
        DemandPrice,
        UncongestedArea,
        UnconstrainedPrice,
        ProviderPayments,
        ConstraintRequest,
        Allocated,
        ReservePrice,
        Shared,
        ForecastValue,
        Capacity,
        ReserveDemand,
        ToleranceBand,
        FallbackCapacity,
        AvailableCapacity,
        MaxShare,
        ExchangeLimit,
        ShadowPrice,
        Sensitivity,
    }.ToDictionary(kind => kind.Code);

    public static SeriesKind? Find(string code) => ByCode.GetValueOrDefault(code);

    public bool IsPrice => Unit == Price.Unit;

    public override string ToString() => Code;
}

/// <summary>Names a series. Each kind uses only some of the parts.</summary>
/// <param name="Name">
/// It tells apart series that are otherwise alike: an application, a network element, a second demand.
/// </param>
public sealed record SeriesKey(
    SeriesKind Kind,
    Product? Product = null,
    Area? Area = null,
    Route? Route = null,
    Direction? Direction = null,
    Party? Party = null,
    string? Name = null
) : IComparable<SeriesKey>
{
    /// <summary>Gets all parts in a fixed order, as digests have them: <c>flow|afrr||AT|CZ||</c>.</summary>
    public string Canonical =>
        $"{Kind}|{Product}|{Area}|{Route?.From}|{Route?.To}|{Direction}|{Party}{(Name is null ? "" : $"|{Name}")}";

    /// <summary>Gets its area, or both sides of its border.</summary>
    public IEnumerable<Area> Areas => new[] { Area, Route?.From, Route?.To }.OfType<Area>();

    public static SeriesKey Flow(Product product, Route route) => new(SeriesKind.Flow, product, Route: route);

    public static SeriesKey Price(Product product, Area area, Direction? direction = null) =>
        new(SeriesKind.Price, product, area, Direction: direction);

    public int CompareTo(SeriesKey? other) => string.CompareOrdinal(Canonical, other?.Canonical);

    /// <summary>Writes a reading of this series with its unit, for people: <c>200 MW (196 received)</c>.</summary>
    public string Describe(Reading reading)
    {
        var value = Micros.Text(reading.ToDecimal());
        if (reading.IsVoid)
            return "void";
        if (Kind.Unit == "")
            return reading.Label ?? reading.Value.ToString();
        if (reading.Label is { } currency)
            return $"{value} {currency}/MWh";
        return reading.ReceivedNumerator == reading.Numerator
            ? $"{value} {Kind.Unit}"
            : $"{value} {Kind.Unit} ({Micros.Text(reading.Received.ToDecimal())} received)";
    }

    /// <summary>Names the series for people: <c>afrr up price AT</c>.</summary>
    public override string ToString() =>
        string.Join(
            ' ',
            new object?[] { Product, Direction, Kind.Code.Replace('-', ' '), Area, Route, Party, Name }.OfType<object>()
        );
}

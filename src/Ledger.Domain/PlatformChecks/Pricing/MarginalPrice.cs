namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>The prices along which the curves of supply and consumption meet.</summary>
public readonly record struct PriceRange(long LeastMicros, long MostMicros);

/// <summary>A cross-border marginal price as the bids give it.</summary>
/// <param name="Group">These areas share the price.</param>
/// <param name="PriceMicros">It is in millionths of a euro per MWh.</param>
/// <param name="SetBy">It names the bids or demands that set the price.</param>
/// <param name="Range">Where the text leaves the platform a choice, any price in this range passes.</param>
public sealed record MarginalPrice(
    Product Product,
    IReadOnlyList<Area> Group,
    Direction? Direction,
    DayInterval Interval,
    long PriceMicros,
    string SetBy,
    PriceRange? Range = null
)
{
    /// <summary>Platforms publish whole cents.</summary>
    private const long HalfCentMicros = Micros.One / 200;

    /// <summary>Names the price that settlement reads for an area. That of aFRR has no direction.</summary>
    public SeriesKey KeyIn(Area area) => SeriesKey.Price(Product, area, Product == Product.Afrr ? null : Direction);

    /// <summary>Tells whether a platform's price passes for this one.</summary>
    public bool Admits(long recordedMicros)
    {
        var (least, most) = Range ?? new(PriceMicros, PriceMicros);
        return least - HalfCentMicros <= recordedMicros && recordedMicros <= most + HalfCentMicros;
    }
}

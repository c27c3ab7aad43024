namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>
/// The prices at which the curves of supply and consumption meet (Pricing, Art. 4 and 5, with their struck text).
/// </summary>
/// <param name="Lower">It is the dearest offer that supplies, or that would have consumed.</param>
/// <param name="Upper">It is the cheapest offer that consumes, or that would have supplied.</param>
internal sealed record Crossing(Offer? Lower, Offer? Upper)
{
    /// <summary>Gets the middle between the two bounds. If one bound is missing, it gets the other.</summary>
    public long? PriceMicros =>
        Lower is null || Upper is null
            ? (Lower ?? Upper)?.PriceMicros
            : (long)new Fraction(Lower.PriceMicros + Upper.PriceMicros, 2).Round(1);

    /// <summary>Gets the two bounds if the curves meet along a range, and not in a point.</summary>
    public PriceRange? Range =>
        Lower is not null && Upper is not null && Lower.PriceMicros < Upper.PriceMicros
            ? new(Lower.PriceMicros, Upper.PriceMicros)
            : null;

    public string SetBy => string.Join(", ", new[] { Lower?.Name, Upper?.Name }.OfType<string>().Distinct());

    /// <summary>Finds the bounds from what was taken of each offer.</summary>
    public static Crossing Find(IReadOnlyList<Offer> offers)
    {
        var lastSupplying = offers
            .Where(offer => offer is { Supplies: true, TakenMwMicros: > 0 })
            .MaxBy(offer => offer.PriceMicros);
        var lastConsuming = offers
            .Where(offer => offer is { Supplies: false, TakenMwMicros: > 0 })
            .MinBy(offer => offer.PriceMicros);
        var rejected = offers.Where(offer => offer.LeftMwMicros > 0 && !WasSkipped(offer)).ToList();
        return new(
            Lower: rejected.Where(offer => !offer.Supplies).Prepend(lastSupplying).MaxBy(offer => offer?.PriceMicros),
            Upper: rejected.Where(offer => offer.Supplies).Prepend(lastConsuming).MinBy(offer => offer?.PriceMicros)
        );

        // An offer that was passed over for a worse one, as an indivisible bid may be, is not on its curve.
        bool WasSkipped(Offer offer) =>
            offer.Supplies
                ? offer.PriceMicros < lastSupplying?.PriceMicros
                : offer.PriceMicros > lastConsuming?.PriceMicros;
    }
}

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>An upward bid or a negative demand, which supplies; or a downward bid or a positive demand, which consumes.</summary>
/// <param name="Taken">How many of its millionths of a MW were selected or satisfied.</param>
public sealed record Offer(string Name, bool Supplies, long Price, long Mw, long Taken = 0);

/// <summary>The prices at which the curves of supply and consumption meet (Pricing, Art. 4 and 5, with their struck text).</summary>
/// <param name="Lower">The dearest that supplies, or that would have consumed.</param>
/// <param name="Upper">The cheapest that consumes, or that would have supplied.</param>
public sealed record Crossing(Offer? Lower, Offer? Upper)
{
    /// <summary>The middle of the range; if one bound is missing, the other.</summary>
    public long? Price =>
        (Lower ?? Upper, Upper ?? Lower) is ({ } one, { } other)
            ? (long)new Fraction(one.Price + other.Price, 2).Round(1)
            : null;

    public string SetBy => string.Join(", ", new[] { Lower?.Name, Upper?.Name }.OfType<string>().Distinct());

    /// <summary>A rejected offer beyond the last selected one is on the curve. One that was skipped, as an indivisible bid may be, is not.</summary>
    public static Crossing Of(IReadOnlyList<Offer> offers)
    {
        var (supplying, consuming) = (
            offers.Where(offer => offer is { Supplies: true, Taken: > 0 }).MaxBy(offer => offer.Price),
            offers.Where(offer => offer is { Supplies: false, Taken: > 0 }).MinBy(offer => offer.Price)
        );
        var left = offers
            .Where(offer =>
                offer.Taken < offer.Mw
                && !(offer.Supplies ? offer.Price < supplying?.Price : offer.Price > consuming?.Price)
            )
            .ToList();
        return new(
            left.Where(offer => !offer.Supplies).Prepend(supplying).MaxBy(offer => offer?.Price),
            left.Where(offer => offer.Supplies).Prepend(consuming).MinBy(offer => offer?.Price)
        );
    }

    /// <summary>Takes offers in merit order: first for the demand that has no price, and then for each other.</summary>
    /// <param name="inelastic">Positive if it consumes.</param>
    public static List<Offer> Clear(IEnumerable<Offer> offers, long inelastic)
    {
        var fixedPart = new Offer(
            "",
            inelastic < 0,
            inelastic < 0 ? long.MinValue : long.MaxValue,
            Math.Abs(inelastic)
        );
        var sides = offers.Append(fixedPart).ToLookup(offer => offer.Supplies);
        var (supply, consumption) = (
            sides[true].OrderBy(offer => offer.Price).ToList(),
            sides[false].OrderByDescending(offer => offer.Price).ToList()
        );
        for (int s = 0, c = 0; s < supply.Count && c < consumption.Count && supply[s].Price <= consumption[c].Price; )
        {
            var mw = Math.Min(supply[s].Mw - supply[s].Taken, consumption[c].Mw - consumption[c].Taken);
            (supply[s], consumption[c]) = (
                supply[s] with
                {
                    Taken = supply[s].Taken + mw,
                },
                consumption[c] with
                {
                    Taken = consumption[c].Taken + mw,
                }
            );
            (s, c) = (
                supply[s].Taken == supply[s].Mw ? s + 1 : s,
                consumption[c].Taken == consumption[c].Mw ? c + 1 : c
            );
        }
        return [.. supply.Concat(consumption).Where(offer => offer.Name != "")];
    }
}

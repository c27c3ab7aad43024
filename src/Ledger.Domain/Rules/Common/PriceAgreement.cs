namespace Ledger.Domain.Rules.Common;

/// <summary>Decides what several prices of one area, product and time say together.</summary>
internal static class PriceAgreement
{
    /// <summary>Makes the doubt that stands where a price with a direction contradicts the one without.</summary>
    public static Reading Conflict(Product product, Area area, Direction direction) =>
        Reading.Doubt(
            $"the {product} {direction} price of {area} conflicts with its price without a direction. To keep one, import the other again with the price void"
        );

    /// <summary>
    /// Gives whichever of two prices there is, or <paramref name="doubt"/> if there are two that differ.
    /// </summary>
    public static Reading? Agreed(Reading? one, Reading? other, Reading doubt)
    {
        if (one is not { } first || other is not { } second)
            return one ?? other;
        if (first.IsDoubt)
            return first;
        if (second.IsDoubt)
            return second;
        return AreEqual(first, second) ? first : doubt;
    }

    /// <summary>
    /// Choice, for Annexes 2-4: the dominating direction is the one whose price differs from the day-ahead price.
    /// </summary>
    public static Reading? Dominating(Area area, Reading? upward, Reading? downward, Reading? dayAhead)
    {
        if (upward is null && downward is null)
            return null;
        if (upward is not { } up || downward is not { } down)
            return Reading.Doubt($"{area} has a regulating price for one direction only");
        if (dayAhead is not { } spot)
            return Reading.Doubt($"no day-ahead price for {area}, to tell its dominating direction");
        if (up.IsDoubt)
            return up;
        if (down.IsDoubt)
            return down;
        if (spot.IsDoubt)
            return spot;
        if (AreEqual(up, spot))
            return down;
        if (AreEqual(down, spot))
            return up;
        return Reading.Doubt(
            $"{area} has no dominating direction: both regulating prices differ from the day-ahead price"
        );
    }

    /// <summary>
    /// Gives a doubt wherever a regulating price with a direction shows that the one without is not the dominating one.
    /// </summary>
    public static Series RegulatingConflicts(Area area, Series plain, Series up, Series down, Series dayAhead)
    {
        var conflicts = new SeriesBuilder();
        var (ups, downs, spots) = (up.From(0), down.From(0), dayAhead.From(0));
        foreach (var (interval, price) in plain.Within(new(0, int.MaxValue)).Where(step => !step.Reading.IsDoubt))
        {
            for (int at = interval.Start, until; at < interval.End; at = until)
            {
                until = interval.End;
                var (upward, downward, spot) = (
                    ups.Read(at, ref until),
                    downs.Read(at, ref until),
                    spots.Read(at, ref until)
                );
                if (Contradicts(price, upward, downward, spot))
                    conflicts.Extend(new(at, until), Conflict(Product.Regulating, area, Direction.Up));
                else if (Contradicts(price, downward, upward, spot))
                    conflicts.Extend(new(at, until), Conflict(Product.Regulating, area, Direction.Down));
            }
        }
        return conflicts.Build();
    }

    /// <summary>A price in one direction may differ from the dominating price only if the other direction dominates.</summary>
    private static bool Contradicts(Reading dominating, Reading? directed, Reading? opposite, Reading? dayAhead)
    {
        if (directed is not { } price || AreEqual(price, dominating))
            return false;
        if (opposite is not { } other)
            return dayAhead is not { } spot || !AreEqual(price, spot);
        return !AreEqual(other, dominating) || (dayAhead is { } neutral && AreEqual(other, neutral));
    }

    private static bool AreEqual(Reading one, Reading other) =>
        Math.BigMul(one.Numerator, other.Denominator) == Math.BigMul(other.Numerator, one.Denominator);
}
